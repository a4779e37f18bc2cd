package plan

import (
	"cmp"
	"context"
	"errors"

	"example.com/matroidkit/intersection/internal/clash"
	"example.com/matroidkit/intersection/internal/exchange"
	"example.com/matroidkit/intersection/internal/model"
)

// Clash says why there is no solution: its rules cannot hold together, beside the required and the forbidden elements.
type Clash struct {
	Rules []ClashingRule
	// HasSize says that it takes the size that was asked for too.
	HasSize bool
	// Minimal says that there would be a solution without any one of the rules, or without the size. It is false only if
	// that took too long to find out.
	Minimal bool
}

// ClashingRule is one rule of a [Clash].
type ClashingRule struct {
	// Rule is an index in the question's rules.
	Rule int
	// Least and Most list the classes or vertices whose bounds from below and from above are enough for the clash. They
	// are as few as a bounded effort finds. A matroid has none, and neither has a single budget.
	Least, Most []any
}

// FindClash says why a question has no solution, whatever its rules. If it has one, the error wraps
// [matroid.ErrArgument].
//
// It shows again that there is none, and then tries without each rule, for at most some sixteen times as long, or a
// second or two. If the context ends after the first of those, the error comes with the clash so far.
func FindClash[E comparable](ctx context.Context, q Question[E]) (Clash, error) {
	r, err := read(Question[E]{Ground: q.Ground, Rules: q.Rules, Size: q.Size, Require: q.Require, Forbid: q.Forbid})
	if err := cmp.Or(model.CheckContext(ctx), err); err != nil {
		return Clash{}, err
	}
	found, err := clash.Find(ctx, r.Question)
	if _, isFault := errors.AsType[*exchange.Fault](err); isFault {
		_, err = r.result(model.Answer{}, err)
		return Clash{}, err
	}
	named := Clash{HasSize: found.HasSize, Minimal: found.IsMinimal}
	for i, rule := range found.Rules {
		own, class := ClashingRule{Rule: rule}, r.Rules[rule].Class
		for _, part := range found.Parts[i] {
			if class != nil && part.IsLeast {
				own.Least = append(own.Least, class(int(part.Class)))
			} else if class != nil {
				own.Most = append(own.Most, class(int(part.Class)))
			}
		}
		named.Rules = append(named.Rules, own)
	}
	return named, err
}
