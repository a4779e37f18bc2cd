package cli

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"testing"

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
		`(search|refutation)\.(exact|trees\[\](\[\]| shorter))|` +
		`plan\.(answer\.cover (shorter|dropped)|(answer|why\[\])\.splits\[\]\.(shares|long)))`)
	// These may give a true answer to another question, or under another reading, which is then printed.
	isPrinted = regexp.MustCompile(`^\.question\.|^\.reading dropped`)
)

func TestNoFieldOfAnyResultCanBeAltered(t *testing.T) {
	type original struct{ path, saved string }
	var originals []original
	seen := map[string]object{}
	kinds := map[string]bool{}
	for _, c := range slices.Concat(answers, plans, searches[:4], traps) {
		args, path := argumentsOf(t, c.line+" --format json", c.input)
		saved := run("", args...).out
		// One result will do for each subcommand and status with the same fields, apart from its flags.
		answer := questionField.ReplaceAllString(saved, "")
		kind := fmt.Sprint(args[0], c.status, lists.Distinct(fieldName.FindAllString(answer, -1)))
		if c.status != exitBadUse && !kinds[kind] {
			kinds[kind], originals = true, append(originals, original{path, saved})
			alterations(json.RawMessage(saved), "", seen)
		}
	}
	if testing.Short() {
		originals = originals[:5]
	}
	accepted, rejected := map[string]bool{}, map[string]bool{}
	for _, o := range originals {
		verified := run(o.saved, "verify", o.path, "-").out
		for _, a := range alterations(json.RawMessage(o.saved), "", seen) {
			got, change := run(string(a.text), "verify", o.path, "-"), fmt.Sprint(a.path, " ", a.how)
			switch {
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
