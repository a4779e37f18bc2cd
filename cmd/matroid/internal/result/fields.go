package result

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// Package json drops a field that it does not know, takes the last of two, and ignores letter case.
// A reader of the file could then see a claim that was never checked, so this file refuses all three.

// ErrStray marks a saved result that is well formed, but whose fields are not those of a result.
var ErrStray = errors.New("it is not as it was saved")

// Malformed words an error of package json.
func Malformed(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return fmt.Errorf("its field %q has a value of the wrong kind or size", wrong.Field)
	}
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	switch {
	case !ok:
		return errors.New("it is JSON, but a value in it is of the wrong kind")
	case strings.Contains(syntax.Error(), "unexpected end"):
		return errors.New("it is cut short")
	case syntax.Offset <= 1:
		return errors.New("it is not JSON")
	}
	return fmt.Errorf("it stops being JSON at byte %d", syntax.Offset)
}

// field is what a struct's tags say of one field of its JSON.
type field struct {
	kind     reflect.Type
	isNeeded bool
}

func fieldsOf(kinds ...reflect.Type) map[string]field {
	fields := map[string]field{}
	for _, kind := range kinds {
		for f := range kind.Fields() {
			name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
			if name != "" && name != "-" {
				fields[name] = field{f.Type, options == ""}
			}
		}
	}
	return fields
}

// withoutNumberLists empties the lists of whole numbers, which are nearly all of a result and hold no field.
func withoutNumberLists(text []byte) (short []byte) {
	for piece := range bytes.SplitAfterSeq(text, []byte("[")) {
		rest := bytes.TrimLeft(piece, "0123456789-, \t\n")
		if bytes.HasPrefix(rest, []byte("]")) {
			piece = rest
		}
		short = append(short, piece...)
	}
	return short
}

// checkFields checks the objects in a value that has been read into a type.
func checkFields(value json.RawMessage, kind reflect.Type) error {
	switch {
	case kind == reflect.TypeFor[Question](), kind == reflect.TypeFor[Stats]():
		return nil // the one depends on the subcommand, and the other claims nothing about the answer
	case !bytes.Contains(value, []byte("{")):
		return nil
	case kind.Kind() == reflect.Pointer:
		return checkFields(value, kind.Elem())
	case kind.Kind() == reflect.Struct:
		return checkObject(value, fieldsOf(kind), "no result has the field")
	case kind.Kind() != reflect.Slice:
		return nil
	}
	var items []json.RawMessage
	err := json.Unmarshal(value, &items)
	for i := 0; err == nil && i < len(items); i++ {
		err = checkFields(items[i], kind.Elem())
	}
	return err
}

// checkObject is given the words for a name that is not among the fields.
func checkObject(object json.RawMessage, fields map[string]field, unknown string) error {
	decoder, seen := json.NewDecoder(bytes.NewReader(object)), map[string]bool{}
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		var value json.RawMessage
		key, _ := decoder.Token() // the text has been parsed before
		name, _ := key.(string)
		f, isKnown := fields[name]
		switch err = decoder.Decode(&value); {
		case err != nil:
		case !isKnown:
			err = fmt.Errorf("%w: %s %.40q", ErrStray, unknown, name)
		case seen[name] || string(value) == "null":
			err = fmt.Errorf("%w: the field %q is repeated or null", ErrStray, name)
		default:
			seen[name], err = true, checkFields(value, f.kind)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if err == nil && fields[name].isNeeded && !seen[name] {
			err = fmt.Errorf("%w: the field %q is missing", ErrStray, name)
		}
	}
	return err
}

// CheckFields refuses a saved question with a flag that is neither shared nor in the subcommand's struct.
func (q *Question) CheckFields(own reflect.Type) error {
	return checkObject(q.Own, fieldsOf(reflect.TypeFor[Question](), own), q.Command+" does not take")
}

// outcome is what kind of result a claim is, by its own figures. It decides which fields belong.
type outcome int

const (
	solved      outcome = iota // perhaps not completely
	conflicting                // the required rows cannot be chosen together
	wrongSize                  // no solution has the size asked for
	notSpanning                // there is no room for the trees
	short                      // the needs exceed the limits
	refuted                    // a search has found that the rules cannot be met
)

// outcome takes MaxSize on trust. The check of the cover confirms it.
func (c *checker) outcome() outcome {
	switch size, proof := c.Input.Question.ExactSize(), c.claim.Certificate.Plan; {
	case c.claim.Certificate.Refutation != nil:
		return refuted
	case proof != nil && c.claim.Shortage != nil:
		return short
	case proof != nil && proof.Answer.Pairing != nil && c.claim.MaxSize < size:
		return wrongSize
	case c.isPlan():
		return solved
	case c.claim.Certificate.Circuit != nil:
		return conflicting
	case size >= 0 && (c.claim.MaxSize < size || size < len(c.Input.Options.Require)):
		return wrongSize
	case c.claim.MaxSize < c.Reduction.NeededSize:
		return notSpanning
	}
	return solved
}

// checkBelonging refuses a field that nothing would go on to check, and the lack of one that is due.
func (c *checker) checkBelonging(kind outcome) error {
	r, proof, q := c.claim, &c.claim.Certificate, c.Input.Question
	hasRows, isPlan := kind != conflicting && kind != short && kind != refuted, c.isPlan()
	hasSplit := !isPlan && q.HasObjective() && (kind == solved || kind == notSpanning)
	hasPlan := isPlan && kind == solved
	needsPlan := c.Plan != nil && (kind == solved || !c.Plan.AdapterMayRefuse)
	isListed := hasRows || kind == conflicting
	listsGoals := slices.ContainsFunc(r.Solutions, func(s Solution) bool { return s.Goals != nil })
	hasCurve, hasFloats := q.Curve && kind == solved, c.Input.Weights.AreFloats()
	for _, f := range []struct {
		name               string
		has, may, isNeeded bool
	}{
		{"bound", r.Bound != "", false, false},
		{"weight", r.Weight != "", hasRows && q.HasObjective(), true},
		{"tolerance", r.Tolerance != nil, hasRows && hasFloats || hasPlan && c.Input.hasFloats(), isPlan},
		{"gap", r.Gap != nil, false, false},
		{"budgets", r.Budgets != nil, hasRows, false},
		{"search", proof.Search != nil, c.Plan != nil && kind == solved, false},
		{"why_search", proof.WhySearch != nil, proof.Search != nil && len(q.Why) > 0, false},
		{"refutation", proof.Refutation != nil, c.Plan != nil, false},
		{"plan", proof.Plan != nil, c.Plan != nil && !c.isSearch(), needsPlan},
		{"goals", r.Goals != nil || listsGoals, hasPlan && len(q.Goals) > 0, true},
		{"always", r.Always != nil, hasPlan && q.Ties, true},
		{"sometimes", r.Sometimes != nil, hasPlan && q.Ties, true},
		{"why", r.Why != nil, hasPlan && len(q.Why) > 0, true},
		{"short", r.Short != nil, hasRows, false},
		{"shortage", r.Shortage != nil, kind == short, true},
		{"circuit", proof.Circuit != nil, kind == conflicting, true},
		{"groups", r.Groups != nil, hasRows && c.Extras.CheckGroup != nil, true},
		{"curve", r.Curve != nil, hasCurve, true},
		{"solutions", r.Solutions != nil, q.Top > 0 && (kind == solved || len(r.Solutions) == 0), isListed},
		{"unreached", r.Unreached != nil, hasRows, false},
		{"loops", r.Loops != nil, hasRows, false},
		{"cover", proof.Cover != nil, hasRows && !isPlan, true},
		{"split", proof.Split != nil, hasSplit, true},
		{"long_split", proof.LongSplit != nil, hasSplit && hasFloats, false},
		{"rounding", proof.Rounding != nil, hasSplit && hasFloats, true},
		{"steps", proof.Steps != nil, hasCurve, false},
		{"swapped", proof.Swapped, hasCurve, false},
		{"count", proof.Count != nil, c.Extras.Count != nil && (hasRows || kind == conflicting), true},
		{"parts", proof.Parts != nil, c.Extras.HasParts, false},
	} {
		if f.has && !f.may {
			return fmt.Errorf("its %s field does not belong to this question and status", f.name)
		}
		if f.may && f.isNeeded && !f.has {
			return fmt.Errorf("its %s field is missing", f.name)
		}
	}
	if proof.Count != nil && *proof.Count != *c.Extras.Count {
		return fmt.Errorf("its count is %d, and %d were asked for", *proof.Count, *c.Extras.Count)
	}
	return nil
}
