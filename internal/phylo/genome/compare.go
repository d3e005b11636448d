package genome

// compare gives each of misses a bit for each of 64 bases at which s from its
// place i on differs from t from its place j on.
func (s strand) compare(i int, t strand, j int, misses []uint64) {
	compareWords(s[i>>6:][:len(misses)+1], t[j>>6:][:len(misses)+1], i&63, j&63, misses)
}

// compareWordsPortably is compareWords for any processor. The strands have one
// word more than misses, and start so many bases into their first.
func compareWordsPortably(s, t strand, i, j int, misses []uint64) {
	for k := range misses {
		misses[k] = s.at(i + k*wordLength).differs(t.at(j + k*wordLength))
	}
}

// wordsOf returns how many words hold some bases.
func wordsOf(bases int) int { return (bases + wordLength - 1) / wordLength }
