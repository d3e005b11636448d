package charset

import (
	"bytes"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A codePage is a legacy encoding and the languages written in it. A Latin
// language is given by its letters beyond ASCII, any other by its commonest.
type codePage struct {
	name      string
	languages []string
}

const (
	russian  = "оеаинтсрвлкмдпуі"
	greek    = "αοετινησρπκμυςίάέό"
	japanese = "のにはをたがでてとしれいかなするまらもっうこんーンスルトイ"
	chinese  = "的一是不了在人有我他这這个個们們中来來上大为為和国國地到以说說时時要就出会會可也你对對生能而子得于於下自之年" +
		"过過发發后後作用数數输輸入计計算学學文王李张張刘劉陈陳明小业業权權，。、："
	korean = "이다는의에을를하고가은지로한기서사도리자어수대정시인그있것니입출력김박최민과제"
)

func western() []string {
	return []string{"éèàçêùâîôûëïœ", "äöüß", "áéíóúñü", "ãõçáéíóúâêôà", "àèéìòù", "åäöé", "æøåé", "áéíóúýþðæö", "àèéíòóúçï", "ñùêéü"}
}

func central() []string {
	return []string{"čćđšž", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ"}
}

// textCodePages are the encodings of old text files, the likeliest first.
func textCodePages() []codePage {
	return append([]codePage{
		{"windows-1252", western()},
		{"windows-1250", central()},
		{"iso-8859-2", central()},
		{"windows-1254", []string{"çğıöşüİâ"}},
		{"windows-1257", []string{"āčēģīķļņšūž", "ąčęėįšųūž", "äöõüšž"}},
		{"macintosh", western()},
		{"ibm850", western()},
		{"ibm852", central()},
		{"ibm866", []string{russian}},
	}, otherScripts()...)
}

// nameCodePages are the encodings of old file names. Windows writes the names
// in a zip in its DOS code page.
func nameCodePages() []codePage {
	return append([]codePage{
		{"ibm437", western()},
		{"ibm850", western()},
		{"ibm852", central()},
		{"windows-1252", western()},
		{"windows-1250", central()},
		{"ibm866", []string{russian}},
	}, otherScripts()...)
}

func otherScripts() []codePage {
	return []codePage{
		{"windows-1251", []string{russian}},
		{"koi8-r", []string{russian}},
		{"windows-1253", []string{greek}},
		{"windows-1255", []string{"יוהאלמרתבשנםע"}},
		{"windows-1256", []string{"اليمونرتبةعدهف"}},
		{"shift_jis", []string{japanese + chinese}},
		{"gb18030", []string{chinese}},
		{"euc-kr", []string{korean}},
		{"big5", []string{chinese}},
		{"euc-jp", []string{japanese + chinese}},
	}
}

// guess returns the code page in which data reads most like one language. It
// weighs only the characters beyond ASCII and their neighbours, so a program
// with one accented comment is judged by that comment.
func guess(data []byte, pages []codePage) string {
	sample := foreignWords(data)
	best, highest := "", math.MinInt
	for i, page := range pages {
		decoded, _ := encodingNamed(page.name).NewDecoder().Bytes(sample)
		text := bytes.Runes(decoded)
		for _, letters := range page.languages {
			score := plausibility(text, letters)
			if i == 0 {
				score++ // One odd character is no reason to leave the usual code page.
			}
			if score > highest {
				best, highest = page.name, score
			}
		}
	}
	return best
}

// foreignWords returns the first words that hold a byte beyond ASCII.
func foreignWords(data []byte) []byte {
	const enough = 1 << 10
	isBreak := func(b byte) bool { return b <= ' ' }
	sample := []byte{' '}
	for i := 0; i < len(data) && len(sample) < enough; i++ {
		if data[i] < utf8.RuneSelf {
			continue
		}
		if i > 0 && !isBreak(data[i-1]) {
			sample = append(sample, data[i-1])
		}
		for ; i < len(data) && !isBreak(data[i]) && len(sample) < enough; i++ {
			sample = append(sample, data[i])
		}
		sample = append(sample, ' ')
	}
	return sample
}

// plausibility scores text, which begins and ends with a space, as a language.
// The weights were tuned; a character of two bytes earns for both.
func plausibility(text []rune, letters string) int {
	isASCIILetter := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	isForeign := func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsLetter(r) }
	score := 0
	for i := 1; i < len(text)-1; i++ {
		before, r, after := text[i-1], text[i], text[i+1]
		if r < utf8.RuneSelf {
			continue
		}
		known := strings.ContainsRune(letters, unicode.ToLower(r)) || strings.ContainsRune(letters, r)
		touchesASCII := isASCIILetter(before) || isASCIILetter(after)
		inWord := unicode.IsLetter(before) && unicode.IsLetter(after)
		switch {
		case r == utf8.RuneError || unicode.IsControl(r) || unicode.Is(unicode.Co, r):
			score -= 10
		case r >= 0xff61 && r <= 0xff9f: // Half-width kana: any byte can pass for one.
			score--
		case r >= 0x3000 && before < utf8.RuneSelf && after < utf8.RuneSelf:
			// Alone, it is likelier to be an accent and the letter after it.
		case r >= 0x3000 && known:
			score += 12
		case r >= 0x3000:
			score += 4
		case r == '’' || r == '\u00a0':
			score += 4
		case strings.ContainsRune("‘“”„«»–—…•€£°§©±×²µ¿¡", r) && !inWord:
			score += 3
		case r == '–' || r == '—' || r == '·' || r == '´':
			score++
		case !unicode.IsLetter(r):
			score -= 3
		case unicode.IsUpper(r) && (unicode.IsLower(before) || unicode.IsLetter(before) && unicode.IsLower(after)):
			score -= 4
		case unicode.Is(unicode.Latin, r):
			if !known || isForeign(before) && isForeign(after) {
				score--
			} else if score += 3; unicode.IsLower(r) && touchesASCII {
				score++
			}
		case touchesASCII:
			score -= 4
		case !isForeign(before) && !isForeign(after):
			score++
		case known && !unicode.IsUpper(r):
			score += 4
		default:
			score++
		}
	}
	return score
}
