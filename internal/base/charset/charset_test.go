package charset

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"simil/internal/read/archive/archivetest"
)

func encode(t *testing.T, text, name string) []byte {
	t.Helper()
	data, err := encodingNamed(name).NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatalf("%s cannot hold %q: %v", name, text, err)
	}
	return data
}

// sentences are short on purpose: a program's one comment is all there is.
var sentences = map[string]string{
	"Le garçon a été très déçu à Noël.":    "windows-1252 macintosh ibm850",
	"Die Größe der Fläche wird übergeben.": "windows-1252 macintosh ibm850",
	"El niño pidió más información.":       "windows-1252 macintosh",
	"It’s the “naïve” way – or isn’t it?":  "windows-1252 macintosh",
	"A café.": "windows-1252",
	"Unesite broj članova, pa će se pokazati greška.":       "windows-1250 iso-8859-2 ibm852",
	"Proszę podać długość słowa, następnie ilość zdań.":     "windows-1250 iso-8859-2",
	"Zadejte počet řádků a stiskněte klávesu.":              "windows-1250",
	"Lütfen bir sayı giriniz, sonuç aşağıda gösterilir.":    "windows-1254",
	"Введите количество элементов массива.":                 "windows-1251 koi8-r ibm866 iso-8859-5 x-mac-cyrillic ibm855",
	"Введіть кількість елементів, які є в масиві.":          "windows-1251 koi8-u",
	"Въведете броя на елементите в масива.":                 "windows-1251 iso-8859-5",
	"กรุณาป้อนจำนวนสมาชิกของอาร์เรย์":                       "windows-874",
	"Ievadiet masīva elementu skaitu, pēc tam tā vērtības.": "windows-1257 iso-8859-4",
	"Ce cœur coûte 5 € à sa sœur.":                          "windows-1252 iso-8859-15",
	"Άρα δώστε τον αριθμό των στοιχείων του πίνακα.":        "windows-1253 iso-8859-7",
	"הכנס את מספר האיברים במערך":                            "windows-1255 ibm862",
	"أدخل عدد العناصر في المصفوفة":                          "windows-1256 iso-8859-6",
	"配列の要素の数を入力してください。":                                     "shift_jis euc-jp iso-2022-jp",
	"请输入数组中元素的个数，然后按回车。":                                    "gb18030",
	"請輸入陣列中元素的個數，然後按下一步。":                                   "big5",
	"배열의 원소 개수를 입력하세요. 그리고 결과를 출력합니다.":                      "euc-kr",
}

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	for sentence, legacy := range sentences {
		for _, want := range []string{sentence + "\n" + sentence + "\n", "/* " + sentence + " */\nint main(void) {\n\treturn 0;\n}\n"} {
			forms := map[string][]byte{
				"NFD":    []byte(norm.NFD.String(want)),
				"CRLF":   []byte(strings.ReplaceAll(want, "\n", "\r\n")),
				"CRCRLF": []byte(strings.ReplaceAll(want, "\n", "\r\r\n")),
				"CR":     []byte(strings.ReplaceAll(want, "\n", "\r")),
				"DOS":    []byte(want + "\x1a"),
				"padded": []byte(want + strings.Repeat("\x00", 500)),
			}
			for name := range strings.FieldsSeq("utf-8 utf-16le utf-16be " + legacy) {
				forms[name] = encode(t, want, name)
			}
			for name := range strings.FieldsSeq("utf-8 utf-16le utf-16be") {
				forms[name+" marked"] = encode(t, "\ufeff"+want, name)
			}
			for _, name := range []string{"utf-32le", "utf-32be"} {
				const mark = 4
				forms[name+" marked"], forms[name] = encode(t, want, name), encode(t, want, name)[mark:]
			}
			for form, data := range forms {
				if got, name, ok := Decode(data, Hints{}); !ok || got != want {
					t.Errorf("%s was read as %s: %q, want %q", form, name, got, want)
				}
			}
		}
	}
}

// These are the encodings that x/text cannot write.
func TestTextSavedByIconv(t *testing.T) {
	archivetest.Need(t, "iconv")
	iconv := func(from, to, text string) []byte {
		cmd := exec.Command("iconv", "-c", "-f", from, "-t", to)
		cmd.Stdin = strings.NewReader(text)
		out, _ := cmd.Output() // It fails after leaving out a byte that has no character.
		return out
	}
	for name, want := range map[string]string{
		"cp737":             "Δώστε τον αριθμό των στοιχείων του πίνακα.",
		"cp775":             "Įveskite masyvo elementų skaičių, o vėliau jų reikšmes.",
		"cp857":             "Lütfen bir sayı giriniz, sonuç aşağıda gösterilir.",
		"mac-centraleurope": "Proszę podać długość słowa, następnie ilość zdań.",
		"iso-2022-kr":       "배열의 원소 개수를 입력하세요.",
		"cp1258":            "Nhập số phần tử của mảng, rồi nhấn phím để tiếp tục.",
	} {
		if got, as, _ := Decode(iconv("utf-8", name, want), Hints{}); got != want {
			t.Errorf("%s was read as %s: %q", name, as, got)
		}
	}
	var upper []byte
	for b := range 128 {
		upper = append(upper, byte(128+b))
	}
	for _, name := range []string{"cp737", "cp775", "cp857", "mac-centraleurope"} {
		if got, want := strings.ReplaceAll(decoderNamed(name)(upper), "\ufffd", ""), string(iconv(name, "utf-8", string(upper))); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}

func TestALateLetterSettlesTheCodePage(t *testing.T) {
	want := strings.Repeat("Δώστε τον αριθμό των στοιχείων. ", 200) + strings.Repeat("Άρα τέλος. ", 2)
	for _, name := range []string{"windows-1253", "iso-8859-7"} {
		if got, as, _ := Decode(encode(t, want, name), Hints{}); got != want {
			t.Errorf("%s was read as %s", name, as)
		}
	}
}

func TestOrderOfEvidence(t *testing.T) {
	for _, c := range []struct {
		data  string
		hints Hints
		want  string
	}{
		{"café", Hints{Declared: "iso-8859-2"}, "café"},
		{"ku\xe6a", Hints{Declared: "iso-8859-2"}, "kuća"},
		{"caf\xe9", Hints{Declared: "utf-8"}, "café"},
		{"caf\xe9", Hints{Declared: "no-such"}, "café"},
		{"café", Hints{Named: "Latin-1"}, "cafÃ©"},
		{"\xef\xbb\xbfcafé", Hints{Named: "latin1"}, "café"},
		{"čćž and one \x92 byte", Hints{}, "čćž and one ’ byte"},
		{"a stray\x00 zero in a line of text\n", Hints{}, "a stray zero in a line of text\n"},
		{"\x1b[1mbold\x1b(B", Hints{}, "\x1b[1mbold\x1b(B"},
		{"", Hints{}, ""},
	} {
		if got, _, ok := Decode([]byte(c.data), c.hints); !ok || got != c.want {
			t.Errorf("%q with %+v: got %q, want %q", c.data, c.hints, got, c.want)
		}
	}
	for _, data := range []string{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x03\x00>\x00", strings.Repeat("\x00", 99), strings.Repeat("\x01\x00\x02\x00", 99)} {
		if got, name, ok := Decode([]byte(data), Hints{}); ok {
			t.Errorf("binary %q was read as %s: %q", data, name, got)
		}
	}
}

func TestNames(t *testing.T) {
	for page, want := range map[string][]string{
		"ibm437":       {"José Müller/main.c", "Zoë.c", "plain.c"},
		"ibm850":       {"João Søren.c"},
		"ibm852":       {"Łukasz Dąbrowski.c", "Małgorzata Woźniak.c"},
		"windows-1252": {"José Müller/main.c"},
		"ibm866":       {"Иванов Сергей/задача.c"},
		"shift_jis":    {"山田たろう/課題の表.c"},
		"gb18030":      {"王小明/作业.c"},
	} {
		var got []string
		for _, name := range want {
			got = append(got, string(encode(t, name, page)))
		}
		if Names(got); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", page, got, want)
		}
	}
}

// Each translation is saved in every Windows code page that can hold it.
func TestGuessesOnTheLanguagesCorpus(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("SIMIL_CORPORA"), "languages", "*.txt"))
	if len(paths) == 0 {
		t.Skip("SIMIL_CORPORA is not set")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		want := strings.ReplaceAll(Normalise(string(data)), "\u2010", "-")
		for _, page := range []string{"windows-1252", "windows-1250", "windows-1254", "windows-1257"} {
			if saved, err := encodingNamed(page).NewEncoder().Bytes([]byte(want)); err == nil {
				if got, name, _ := Decode(saved, Hints{}); got != want {
					t.Errorf("%s in %s was read as %s", filepath.Base(path), page, name)
				}
				break
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"plain\r\n", "\xff\xfea\x00", "a\x00 \x00b\x00", "caf\xe9", "e\u0301\x1a", "\x00\x00\xfe\xff", "\x1b$)C\x0e0!\x0f", "\x1b$B$\"", "a\x00\x00\x00 \x00\x00\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _, ok := Decode(data, Hints{})
		if ok && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00\ufeff") || norm.NFC.String(text) != text) {
			t.Errorf("not in normal form: %q", text)
		}
		names := []string{string(data)}
		if Names(names); !utf8.ValidString(names[0]) {
			t.Errorf("name %q", names[0])
		}
	})
}
