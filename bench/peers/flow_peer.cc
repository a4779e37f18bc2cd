// Times LEMON on a CSV of integers from generate.py.
// usage: flow_peer quota FILE MOST   a cheapest largest matching with MOST for each right name
//        flow_peer even FILE         every left name placed, with the most even loads, and then the cheapest
// Prints "SIZE WEIGHT SECONDS"; the time leaves out reading the file. The time is the better of
// the network simplex and cost scaling.
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <vector>

using Long = long long;
using Rows = std::vector<std::array<int, 3>>;
using Digraph = lemon::SmartDigraph;

struct Answer {
  int size = 0;
  Long weight = 0;
};

// Every left name must have a place.
template <class Solver>
Answer flow(const Rows &rows, int most) {
  int lefts = 0, rights = 0;
  for (auto [u, v, w] : rows) lefts = std::max(lefts, u + 1), rights = std::max(rights, v + 1);
  Digraph g;
  Digraph::ArcMap<Long> cost(g);
  Digraph::ArcMap<int> room(g);
  for (int i = 0; i <= lefts + rights; i++) g.addNode();
  auto arc = [&](int from, int to, int upper, Long price) {
    const auto a = g.addArc(g.nodeFromId(from), g.nodeFromId(to));
    room[a] = upper, cost[a] = price;
  };
  for (auto [u, v, w] : rows) arc(u, lefts + v, 1, w);
  for (int v = lefts; v < lefts + rights; v++) {
    if (most > 0) arc(v, lefts + rights, most, 0);
    // Squared loads come before weights of 0 and 1. No load needs to be four times the mean.
    for (int k = 0; most == 0 && k < 4 * lefts / rights; k++) arc(v, lefts + rights, 1, Long(2 * k + 1) * (lefts + 1));
  }
  Digraph::NodeMap<int> supply(g, 0);
  for (int u = 0; u < lefts; u++) supply[g.nodeFromId(u)] = 1;
  supply[g.nodeFromId(lefts + rights)] = -lefts;
  Solver solver(g);
  if (solver.costMap(cost).upperMap(room).supplyMap(supply).run() != solver.OPTIMAL) std::exit(1);
  Answer answer{lefts};
  for (size_t i = 0; i < rows.size(); i++) answer.weight += Long(solver.flow(g.arcFromId(i))) * rows[i][2];
  return answer;
}

int main(int argc, char **argv) {
  FILE *in = argc >= 3 ? std::fopen(argv[2], "r") : nullptr;
  if (!in || std::fscanf(in, "%*s") != 0) {
    std::fputs("usage: flow_peer quota FILE MOST | even FILE\n", stderr);
    return 2;
  }
  Rows rows;
  for (int u, v, w; std::fscanf(in, "%d,%d,%d", &u, &v, &w) == 3;) rows.push_back({u, v, w});

  Answer answer;
  auto timed = [&](auto solve) {
    const auto start = std::chrono::steady_clock::now();
    answer = solve();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  const int most = argc > 3 ? std::atoi(argv[3]) : 0;
  const double seconds =
      std::min(timed([&] { return flow<lemon::NetworkSimplex<Digraph, int, Long>>(rows, most); }),
               timed([&] { return flow<lemon::CostScaling<Digraph, int, Long>>(rows, most); }));
  std::printf("%d %lld %.4f\n", answer.size, answer.weight, seconds);
}
