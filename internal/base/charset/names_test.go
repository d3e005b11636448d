package charset

import "testing"

// The bytes are those that Python's codecs give.
func TestOneOrTwoNamesAreEnough(t *testing.T) {
	for want, written := range map[string]string{
		"Dvořák":                    "Dvo\xfd\xa0k",                                   // cp852
		"Łukasz Żółć, Dvořák":       "\x9dukasz \xbd\xa2\x88\x86, Dvo\xfd\xa0k",       // cp852
		"Šťastný":                   "\xe6\x9castn\xec",                               // cp852
		"Γιώργος":                   "\x82\xa0\xe9\xa8\x9a\xa6\xaa",                   // cp737
		"Μαρία, Ελένη":              "\x8b\x98\xa8\xe5\x98, \x84\xa2\xe2\xa4\x9e",     // cp737
		"Şahin Öztürk, Çağlar Işık": "\x9eahin \x99zt\x81rk, \x80a\xa7lar I\x9f\x8dk", // cp857
		"Bērziņš":                   "B\x89rzi\xec\xd5",                               // cp775
		"Мария":                     "\x8c\xa0\xe0\xa8\xef",                           // cp866
		"山田":                        "\x8eR\x93c",                                     // shift_jis
		"张伟":                        "\xd5\xc5\xce\xb0",                               // gbk
		"김민수":                       "\xb1\xe8\xb9\xce\xbc\xf6",                       // euc_kr
	} {
		names := []string{written + "/main.py"}
		if Names(names); names[0] != want+"/main.py" {
			t.Errorf("got %s, want %s", names[0], want)
		}
	}
}
