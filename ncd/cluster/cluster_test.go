package cluster_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"simil/ncd/cluster"
)

func Example() {
	links := []cluster.Link{{A: 0, B: 3, Strength: 0.9}, {A: 3, B: 4, Strength: 0.8}, {A: 1, B: 5, Strength: 0.7}}
	fmt.Println(cluster.Find(6, links))
	// Output: [[0 3 4] [1 5]]
}

func clique(from, to int) (links []cluster.Link) {
	for a := from; a < to; a++ {
		for b := from; b < a; b++ {
			links = append(links, cluster.Link{A: a, B: b, Strength: 0.8})
		}
	}
	return links
}

func TestAChainDoesNotBecomeOneGroup(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var links []cluster.Link
	for i := range 99 {
		links = append(links, cluster.Link{A: i, B: i + 1, Strength: random.Float64()})
	}
	groups := cluster.Find(100, links)
	for _, group := range groups {
		if len(group) > 3 {
			t.Errorf("a group of %v", group)
		}
	}
	if len(groups) < 30 {
		t.Errorf("only %d groups", len(groups))
	}
}

func TestOneLinkDoesNotJoinTwoRingsInAnyOrder(t *testing.T) {
	links := append(append(clique(0, 4), clique(4, 8)...), cluster.Link{A: 3, B: 4, Strength: 0.5})
	random := rand.New(rand.NewPCG(2, 2))
	for range 20 {
		random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
		if got, want := cluster.Find(9, links), [][]int{{0, 1, 2, 3}, {4, 5, 6, 7}}; !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestALargeRingNeedsOnlySomeOfItsLinks(t *testing.T) {
	links := clique(0, 12)
	for a := 12; a < 3000; a++ {
		for hub := range 12 {
			links = append(links, cluster.Link{A: a, B: hub, Strength: 0.7})
		}
	}
	if groups := cluster.Find(3000, links); len(groups) != 1 || len(groups[0]) != 3000 {
		t.Errorf("%d groups", len(groups))
	}
}
