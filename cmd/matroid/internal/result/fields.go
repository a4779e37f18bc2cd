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
