package cli

import (
	"math"
	"time"

	"github.com/schollz/progressbar/v3"

	"example.com/matroidkit/cmd/matroid/internal/words"
	"example.com/matroidkit/intersection"
)

// leftPolynomial is said once, as a search begins.
const leftPolynomial = "these rules leave the polynomial case, and may take long; --timeout stops with the best so far"

// progress shows a bar on a terminal, once a run has proved long. Failures to draw are ignored.
type progress struct {
	inv         *invocation
	from        time.Time
	isShown     bool
	isSearching bool
	bar         *progressbar.ProgressBar
}

func newProgress(inv *invocation) *progress {
	return &progress{inv: inv, from: time.Now().Add(time.Second / 2), isShown: isTerminal(inv.system.Err)}
}

func (p *progress) solving(now intersection.Progress) {
	stage := "growing"
	if now.Weighing {
		stage = "weighing"
	}
	p.show(stage, float64(now.Done)/float64(max(1, now.Total)))
}

// searching goes by the digits of the gap, since most of the time is spent on its last hundredth.
func (p *progress) searching(standing string, gap float64) {
	const digits = 5
	if !p.isSearching {
		p.isSearching = true
		p.inv.say("note: %s", leftPolynomial)
	}
	p.show("searching, with "+standing, min(1, max(0, -math.Log10(gap)/digits)))
}

func (p *progress) show(stage string, share float64) {
	if !p.isShown || time.Now().Before(p.from) {
		return
	}
	const steps = 1000
	if p.bar == nil {
		p.bar = progressbar.NewOptions(steps, progressbar.OptionSetWidth(16),
			progressbar.OptionSetWriter(p.inv.system.Err), progressbar.OptionSetPredictTime(false),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	p.bar.Describe(words.Printable(stage))
	_ = p.bar.Set(min(steps-1, int(steps*share)))
}

func (p *progress) finish() {
	if p.bar != nil {
		_ = p.bar.Finish()
	}
}
