package main

import (
	"io"
	"os/exec"
	"strings"
	"testing"
)

func smallReport(t *testing.T, all ...benchCase) (table, notes string, err error) {
	t.Helper()
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("the generator needs Python 3")
	}
	var out, said strings.Builder
	err = report(settings{runs: 1, seeds: 1}, all, &out, &said)
	return out.String(), said.String(), err
}

func TestAMissingPeerIsNamedAndTheRestGoesOn(t *testing.T) {
	noModule := &peer{name: "P", driver: "scipy_peer.py", packages: "python3-p", modules: "no_such_module"}
	noHeader := &peer{name: "C", driver: "lemon_peer.cc", packages: "libc-dev", headers: []string{"no/such.h"}}
	table, notes, err := smallReport(t,
		benchCase{instance: "match-random:50", command: "match", against: noModule.with("match FILE")},
		benchCase{instance: "match-random:50", command: "match", against: noHeader.with("assign FILE")},
		benchCase{instance: "rainbow-grid:50", command: "rainbow" + weigh, against: reference{name: "itself"}},
		benchCase{instance: "match-random:50", command: "match", against: reference{name: "as CSV"}, workbook: true},
	)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"install python3-p", "install libc-dev", "| P missing |  |", "| C missing |  |", "| itself 0.", "| as CSV 0.",
	} {
		if !strings.Contains(notes+table, want) {
			t.Errorf("%q is not in\n%s%s", want, notes, table)
		}
	}
}

func TestAPeerThatDisagreesEndsTheRun(t *testing.T) {
	// This peer is asked for the size alone, and so reports a weight of zero.
	_, notes, err := smallReport(t, benchCase{instance: "match-random:50", command: "match" + weigh, against: scipyMatch})
	if notes != "" {
		t.Skip(notes)
	}
	if err == nil || !strings.Contains(err.Error(), "but SciPy finds 50 and 0") {
		t.Errorf("got %v", err)
	}
}

func TestABaselineTakesThePlaceOfEveryPeer(t *testing.T) {
	chosen, err := settings{baseline: "old", only: "match-band:200000 match [A-Z]"}.choose(cases)
	if err != nil || len(chosen) != 1 || chosen[0].against.binary != "old" || chosen[0].against.peer != nil {
		t.Errorf("got %+v, %v", chosen, err)
	}
	if err := report(settings{runs: 1, seeds: 1, only: "nothing"}, cases, io.Discard, io.Discard); err == nil {
		t.Error("a pattern that matches no case passes")
	}
}
