package exchange

// What a shortcut is worth when the roles are dealt out. A missing cocircuit costs a pass over all
// elements, where every view can list a circuit, so those shortcuts count double.
const (
	savesAPass = 2
	savesAScan = 1
)

// Orient deals out the two roles: every method asks its first side for cocircuits, and its second
// for circuits. The problem is symmetric, so the matroids take the roles that suit what they offer.
func Orient(sides [2]*Side) (first, second *Side) {
	first, second = sides[0], sides[1]
	if second.fitAsFirst()+first.fitAsSecond() > first.fitAsFirst()+second.fitAsSecond() {
		return second, first
	}
	return first, second
}

// RanksCocircuitsCheaply is false where cocircuits have an overhead, which a ranking of them most likely
// has too. It then beats a scan, but is no reason to take the first role.
func (s *Side) RanksCocircuitsCheaply() bool {
	return s.shortcuts.RankCocircuits != nil && s.shortcuts.Overhead == nil
}

func (s *Side) fitAsFirst() (fit int) {
	if s.shortcuts.Cocircuit != nil {
		fit += savesAPass
	}
	if s.RanksCocircuitsCheaply() {
		fit += savesAPass
	}
	if s.shortcuts.SweepCocircuits != nil {
		fit += savesAScan
	}
	return fit
}

func (s *Side) fitAsSecond() (fit int) {
	if s.shortcuts.RankCircuits != nil {
		fit += savesAScan
	}
	if s.shortcuts.SweepCircuits != nil {
		fit += savesAScan
	}
	return fit
}
