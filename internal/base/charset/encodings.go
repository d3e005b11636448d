package charset

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Check reports a name that is not that of an encoding.
func Check(name string) error {
	if decoderNamed(name) == nil {
		return fmt.Errorf("unknown encoding %q: use a name such as utf-8, utf-16le, windows-1252, iso-8859-2 or shift_jis", name)
	}
	return nil
}

// A decoder turns bytes into UTF-8, and what it cannot read into U+FFFD.
type decoder func([]byte) string

// decoderNamed returns the decoder of an encoding, or nil.
func decoderNamed(name string) decoder {
	switch name = strings.ReplaceAll(strings.ToLower(name), "_", "-"); name {
	case "ibm737", "cp737":
		return decoderOf(upperHalf737)
	case "ibm775", "cp775":
		return decoderOf(upperHalf775)
	case "ibm857", "cp857":
		return decoderOf(upperHalf857)
	case "x-mac-ce", "mac-centraleurope", "mac-latin2", "cp10029":
		return decoderOf(upperHalfMacCE)
	case "iso-2022-kr":
		return decodeShiftedKorean
	}
	e := encodingNamed(name)
	if e == nil {
		return nil
	}
	return func(data []byte) string {
		text, _ := e.NewDecoder().Bytes(data) // These decoders do not fail.
		return View(text)
	}
}

// encodingNamed returns x/text's encoding of a name in lower case, or nil.
func encodingNamed(name string) encoding.Encoding {
	switch name {
	case "utf-32", "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case "utf16", "utf-16", "utf16le", "utf-16-le":
		name = "utf-16le"
	case "utf16be", "utf-16-be":
		name = "utf-16be"
	case "latin-1", "ansi", "ansinew":
		name = "windows-1252"
	case "macroman", "mac-roman", "cp10000", "applemac":
		name = "macintosh"
	case "cp932":
		name = "shift-jis"
	case "cp936":
		name = "gbk"
	case "cp949":
		name = "euc-kr"
	case "cp950":
		name = "big5"
	case "cp874":
		name = "windows-874"
	case "latin9":
		name = "iso-8859-15"
	case "cp10007", "maccyrillic", "mac-cyrillic":
		name = "x-mac-cyrillic"
	case "cp65001":
		name = "utf-8"
	}
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e
	}
	e, _ := ianaindex.IANA.Encoding(name)
	return e
}

// The characters from 0x80 on of the code pages that x/text lacks: DOS's Greek,
// Turkish and Baltic, and the Mac's Central European.
const (
	upperHalf737   = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀ωάέήϊίόύϋώΆΈΉΊΌΎΏ±≥≤ΪΫ÷≈°∙·√ⁿ²■\u00a0"
	upperHalf857   = "ÇüéâäàåçêëèïîıÄÅÉæÆôöòûùİÖÜø£ØŞşáíóúñÑĞğ¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ºªÊËÈ\ufffdÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµ\ufffd×ÚÛÙìÿ¯´\u00ad±\ufffd¾¶§÷¸°¨·¹³²■\u00a0"
	upperHalf775   = "ĆüéāäģåćłēŖŗīŹÄÅÉæÆōöĢ¢ŚśÖÜø£Ø×¤ĀĪóŻżź”¦©®¬½¼Ł«»░▒▓│┤ĄČĘĖ╣║╗╝ĮŠ┐└┴┬├─┼ŲŪ╚╔╩╦╠═╬Žąčęėįšųūž┘┌█▄▌▐▀ÓßŌŃõÕµńĶķĻļņĒŅ’\u00ad±“¾¶§÷„°∙·¹³²■\u00a0"
	upperHalfMacCE = "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅņŃ¬√ńŇ∆«»…\u00a0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ"
)

func decoderOf(upperHalf string) decoder {
	upper := []rune(upperHalf)
	return func(data []byte) string {
		text := make([]byte, 0, len(data))
		for _, b := range data {
			if b < utf8.RuneSelf {
				text = append(text, b)
			} else {
				text = utf8.AppendRune(text, upper[b-utf8.RuneSelf])
			}
		}
		return View(text)
	}
}

// koreanEscape announces ISO-2022-KR (RFC 1557).
const koreanEscape = "\x1b$)C"

// escapedEncoding recognises the encodings of seven bits by the escapes that
// switch them to two bytes a character, which no terminal's colours are.
func escapedEncoding(data []byte) string {
	head := View(data[:min(len(data), sniffLength)])
	switch {
	case !strings.Contains(head, "\x1b$"):
	case strings.Contains(head, koreanEscape):
		return "iso-2022-kr"
	case strings.Contains(head, "\x1b$B"), strings.Contains(head, "\x1b$@"):
		return "iso-2022-jp"
	}
	return ""
}

// decodeShiftedKorean reads ISO-2022-KR, which is EUC-KR with the top bit of
// each byte replaced by shifts.
func decodeShiftedKorean(data []byte) string {
	const shiftOut, shiftIn = 0x0e, 0x0f
	var top byte
	plain := make([]byte, 0, len(data))
	for _, b := range bytes.ReplaceAll(data, []byte(koreanEscape), nil) {
		switch {
		case b == shiftOut:
			top = 0x80
		case b == shiftIn:
			top = 0
		case b > ' ':
			plain = append(plain, b|top)
		default:
			plain = append(plain, b)
		}
	}
	return decoderNamed("euc-kr")(plain)
}
