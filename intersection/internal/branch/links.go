package branch

import (
	"math/rand/v2"

	"example.com/matroidkit/internal/bitset"
	"example.com/matroidkit/internal/buckets"
	"example.com/matroidkit/internal/lists"
)

const (
	// A group of more than one element in so many, such as a budget's, says nothing of what is near.
	largeGroup = 4
	// fanout is how many outsiders of a group lead on to further groups.
	fanout = 4
)

// links tie each element of a part to its groups: the limits that count it, and its sites in the matroids.
type links struct {
	all                int // the program's elements
	elements           []int32
	elementOf, groupOf []int32
	byElement, byGroup buckets.Index
}

func (t *tree) linksOf(p *part) links {
	l, groups := links{all: t.program.Len(), elements: p.elements}, int32(0)
	for _, limit := range p.limits {
		l.elementOf = append(l.elementOf, limit.Members...)
		l.groupOf = append(l.groupOf, lists.Filled(len(limit.Members), groups)...)
		groups++
	}
	for _, side := range t.hold(p.matroids) {
		if !side.Divisible() {
			continue
		}
		sites, count := side.Sites()
		for i, site := range sites {
			l.elementOf = append(l.elementOf, p.elements[i/(len(sites)/len(p.elements))])
			l.groupOf = append(l.groupOf, groups+site)
		}
		groups += int32(count)
	}
	l.byElement, l.byGroup = buckets.Sort(l.elementOf, l.all), buckets.Sort(l.groupOf, int(groups))
	return l
}

// around returns so many members of a set, which a breadth-first search from an element meets. Where that runs
// dry, it goes on from any other.
func (l *links) around(first int32, members bitset.Set, wanted int, random *rand.Rand) bitset.Set {
	seen, found := bitset.New(l.all), bitset.New(l.all)
	var queue []int32
	meet := func(e int32) {
		if wanted == 0 || seen.AddNew(e) == 0 {
			return
		}
		queue = append(queue, e)
		if members.Has(e) {
			wanted -= found.AddNew(e)
		}
	}
	meet(first)
	for at := 0; wanted > 0 && at < len(l.elements); at++ {
		for at == len(queue) && wanted > 0 {
			meet(l.elements[random.IntN(len(l.elements))])
		}
		for _, link := range l.byElement.Of(queue[at]) {
			group := l.byGroup.Of(l.groupOf[link])
			from := random.IntN(len(group))
			for i := 0; i < len(group) && len(group) <= len(l.elements)/largeGroup; i++ {
				if e := l.elementOf[group[(from+i)%len(group)]]; i < fanout || members.Has(e) {
					meet(e)
				}
			}
		}
	}
	return found
}
