package cli

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/internal/lists"
	"example.com/matroidkit/internal/sample"
)

// alteration is a result with one change, at a path such as ".solutions[].weight".
type alteration struct {
	path, how string
	text      json.RawMessage
}

type object = map[string]json.RawMessage

func encode[T any](value T) json.RawMessage { return sample.Must(json.Marshal(value)) }

// alterations changes each value, drops each field and item, and adds each field that the same
// place has in any other result.
func alterations(value json.RawMessage, path string, seen map[string]object) (all []alteration) {
	var fields object
	var items []json.RawMessage
	switch value[0] {
	case '{':
		_ = json.Unmarshal(value, &fields)
		return alterFields(fields, path, seen)
	case '[':
		_ = json.Unmarshal(value, &items)
		all = append(all, alteration{path, "longer", encode(append(slices.Clone(items), json.RawMessage("99")))})
		for i, item := range items[:min(len(items), 4)] {
			if len(item) > len("[]") || item[0] != '[' { // an empty group says nothing
				all = append(all, alteration{path, "shorter", encode(slices.Delete(slices.Clone(items), i, i+1))})
			}
			for _, a := range alterations(item, path+"[]", seen) {
				a.text = encode(slices.Replace(slices.Clone(items), i, i+1, a.text))
				all = append(all, a)
			}
		}
		return all
	case '"':
		return []alteration{{path, "changed", slices.Insert(slices.Clone(value), 1, '1')}}
	case 't', 'f':
		return []alteration{{path, "changed", encode(value[0] == 'f')}}
	}
	return []alteration{{path, "changed", json.RawMessage("987654")}, {path, "changed", json.RawMessage("-987654")}}
}

func alterFields(fields object, path string, seen map[string]object) (all []alteration) {
	if seen[path] == nil {
		seen[path] = object{"unheard_of": encode(1)}
	}
	maps.Copy(seen[path], fields)
	with := func(name string, value json.RawMessage) json.RawMessage {
		changed := maps.Clone(fields)
		changed[name] = value
		if value == nil {
			delete(changed, name)
		}
		return encode(changed)
	}
	for name, other := range seen[path] {
		if fields[name] == nil {
			all = append(all, alteration{path + "." + name, "added", with(name, other)})
			continue
		}
		all = append(all, alteration{path + "." + name, "dropped", with(name, nil)})
		for _, a := range alterations(fields[name], path+"."+name, seen) {
			a.text = with(name, a.text)
			all = append(all, a)
		}
	}
	return all
}

var (
	fieldName     = regexp.MustCompile(`"\w+":`)
	questionField = regexp.MustCompile(`"question":.*"sha256"`)
	// Stats claim nothing about the answer, and a file that no revised rule touches reads alike under both.
	claimsNothing = regexp.MustCompile(`^\.stats\.|^\.reading added`)
	// A proof has slack, so some changes give another true one.
	hasSlack = regexp.MustCompile(`^\.certificate\.(cover shorter|(long_)?split\[\]|long_split (added|dropped)|swapped|` +
		`parts(\[\])? (shorter|dropped)|steps\[\]\.(toggled|drift|moved|amounts|long_)|` +
		`(search|refutation|why_search\[\])\.(exact|trees\[\](\[\]| shorter))|` +
		`(plan\.(answer|why\[\])|refutation)\.pairing\.barrier|` +
		`plan\.(answer\.cover (shorter|dropped)|(answer|why\[\])\.splits\[\]\.(shares|long)))`)
	// These may give a true answer to another question, or under another reading, which is then printed.
	isPrinted = regexp.MustCompile(`^\.question\.|^\.reading dropped`)
)

// rareProofs have the parts of certificates that the other answers lack.
var rareProofs = []answer{
	{line: "match --per-right 1..1 --require 1,2", input: conflicting, status: 1},
	{line: "match --per-right 1..1 --require 1 --forbid 1", input: conflicting, status: 1},
	{line: "match --per-left 1..1 --require 1,4 --size 1", input: conflicting, status: 1},
	{line: "rainbow --color carrier --per-color 1..3 --require 1,2,3", input: cables, status: 1},
	{line: "match --per-left 1..1 --require 1 --why 1,2", input: conflicting},
	{
		line: "solve --rule forest(from,to) --rule pseudoforest(from,team) --rule forest(to,team) " +
			"--rule degree(to,team,3) --goal even(team) --goal ranks(rank) --goal minmax(hours) --goal min(cost)",
		input: "testdata/searched/links.csv",
	},
	{line: "solve --rule budget(hours,9,from) --size any --maximize cost", input: "testdata/searched/links.csv"},
}

const conflicting = "worker,job,cost\nAna,bar,1\nAna,till,2\nBen,bar,3\nBen,till,4\n"

// jsonNames lists the fields that a type is saved with, at every depth.
func jsonNames(kind reflect.Type) (names []string) {
	if kind.Kind() == reflect.Pointer || kind.Kind() == reflect.Slice {
		return jsonNames(kind.Elem())
	}
	for i := 0; kind.Kind() == reflect.Struct && i < kind.NumField(); i++ {
		if name, _, _ := strings.Cut(kind.Field(i).Tag.Get("json"), ","); name != "" {
			names = append(append(names, name), jsonNames(kind.Field(i).Type)...)
		}
	}
	return names
}

func TestAConflictWithoutItsRowsIsRejected(t *testing.T) {
	got := run(conflicting, "verify", "-", "testdata/conflict-altered.json")
	if got.status != exitUnmet || !strings.Contains(got.err, "does not show that there is no solution") {
		t.Errorf("%+v", got)
	}
}

func TestNoFieldOfAnyResultCanBeAltered(t *testing.T) {
	type original struct{ path, saved string }
	var originals []original
	seen := map[string]object{}
	kinds := map[string]bool{}
	for _, c := range slices.Concat(answers, plans, searches, pairings, traps, rareProofs) {
		args, path := argumentsOf(t, c.line+" --format json", c.input)
		saved := run("", args...).out
		// One result will do for each subcommand and status with the same fields, apart from its flags.
		answer := questionField.ReplaceAllString(saved, "")
		kind := fmt.Sprint(args[0], c.status, lists.Distinct(fieldName.FindAllString(answer, -1)))
		if slices.Contains(rareProofs, c) {
			kind = c.line
		}
		if c.status != exitBadUse && !kinds[kind] {
			kinds[kind], originals = true, append(originals, original{path, saved})
			alterations(json.RawMessage(saved), "", seen)
		}
	}
	all := strings.Join(lists.Map(originals, func(o original) string { return o.saved }), "")
	for _, name := range jsonNames(reflect.TypeFor[result.Certificate]()) {
		if !strings.Contains(all, `"`+name+`":`) {
			t.Errorf("no certificate here has the field %s", name)
		}
	}
	if testing.Short() {
		originals = originals[:5]
	}
	accepted, rejected := map[string]bool{}, map[string]bool{}
	made, share := map[string]int{}, sample.ByEffort(4, 4, 1) // each change is made twice, and then to a share
	for _, o := range originals {
		verified := run(o.saved, "verify", o.path, "-").out
		for _, a := range alterations(json.RawMessage(o.saved), "", seen) {
			change := fmt.Sprint(a.path, " ", a.how)
			if made[change]++; made[change] > 2 && made[change]%share != 0 && !hasSlack.MatchString(change) {
				continue
			}
			switch got := run(string(a.text), "verify", o.path, "-"); {
			case got.status != exitSolved:
				rejected[a.path] = true
			case claimsNothing.MatchString(change), isPrinted.MatchString(change) && got.out != verified:
			case hasSlack.MatchString(change):
				accepted[a.path] = true
			default:
				t.Errorf("with %s, this verifies:\n%s", change, a.text)
			}
		}
	}
	for path := range accepted {
		if !rejected[path] && !testing.Short() {
			t.Errorf("no change to %s is ever rejected", path)
		}
	}
}
