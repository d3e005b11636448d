package charset

// A codePage is a legacy encoding and the languages written in it.
type codePage struct {
	name string
	// rarity is how much better than the usual code page it has to read.
	rarity float64
	// A language is its letters beyond ASCII, roughly from the commonest to the
	// rarest. One with thousands of them has only its commonest.
	languages []string
}

// The rarities were tuned. One odd character is no reason to leave the usual
// code page, nor one short word to take a rare one.
const (
	usual  = 0
	common = 1
	dated  = 2.5
	rare   = 5
)

const (
	turkish    = "ıüşçğöİâî"
	romanian   = "ăîşţâ"
	esperanto  = "ĉŝĝŭĵĥ"
	maltese    = "ħżġċàèìòù"
	welsh      = "âŵôêîŷûïáë"
	vietnamese = "\u0323\u0301\u0309đư\u0300ôêơàâá\u0303óăíúùéè"

	russian   = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
	ukrainian = "оаниівтерсклудмпязьбгчйхцжюшїєщфґ"
	greek     = "αοετνισρπηκμυςλίάέόδγήωχύθώφβξζψϊΐϋΰ"
	hebrew    = "יוהלמאתרבשנעםדקחפכסןגצטזךףץ"
	arabic    = "اليمونرتبةعدفسهكقأحجصشطىإخذضزثغءئظآؤ"
	persian   = "ايردنهومتبسشکلزفگخعپجقآحصطچضظغذثئژ"
	thai      = "านร\u0e48กอเงม\u0e49\u0e31\u0e35ยลวดทตสะ\u0e34บไคหป\u0e37แจพข\u0e39ใช\u0e47ำ\u0e38\u0e4cโถผ\u0e36ซณศธษญภฟฐฉๆฝฤฮฎฏ\u0e4a\u0e4bฯฒฬฑฆ"

	japanese = "のにはをたがでてとしれいかなするまらもっうこんりせきだくあつさけよーンスルトイ"
	chinese  = "的一是不了在人有我他这這个個们們中来來上大为為和国國地到以说說时時要就出会會可也你对對生能而子得于於下自之年" +
		"过過发發后後作用数數输輸入计計算学學文王李张張刘劉陈陳明小业業权權法无無行定名件本方成分表如果式字使，。、："
	korean = "이다는의에을를하고가은지로한기서사도리자어수대정시인그있것니입출력김박최민과제습합없일스용"
)

func western() []string {
	return []string{"éèàêçùâîôûëïœ", "üäöß", "óíáéñúü", "ãçéáíóõêúâàô", "àèùòéì", "äåöé", "åøæé", "ðáíþóæöúéý", "óéàèíòçúïü", "ñùêéü", "ëïéèöü"}
}

func central() []string {
	return []string{"čšžćđ", "łężąóśćńź", "íáéěýřčžšůúňťďó", "áíýčéžšúľťóôňäďĺŕ", "áéöóőíüúű", romanian}
}

func baltic() []string {
	return []string{"āēīšūļņžķģč", "ėšųįžąūčę", "äõüöšž"}
}

func cyrillic() []string {
	const bulgarian, serbian, belarusian = "аеоинтрсвлкдпмзъяугбчцжйщхшфюь", "аиоенрстујдвкмлпзгбшчцћжњљхђфџќѓѕ", "анірыеклсцтоявдмпузўьбгчйхшэжюёф"
	return []string{russian, ukrainian, bulgarian, serbian, belarusian}
}

// textCodePages are the encodings of old text files. The first of two that read
// equally well is taken.
func textCodePages() []codePage {
	const romanianCommas = "ăîșțâ"
	return append([]codePage{
		{"windows-1252", usual, western()},
		{"windows-1250", common, central()},
		{"iso-8859-2", common, central()},
		{"windows-1254", common, []string{turkish}},
		{"windows-1257", common, baltic()},
		{"windows-1258", dated, []string{vietnamese}},
		{"macintosh", common, western()},
		{"ibm850", dated, western()},
		{"ibm852", dated, central()},
		{"iso-8859-15", dated, append(western(), baltic()...)},
		{"iso-8859-13", dated, append(baltic(), central()...)},
		{"iso-8859-16", rare, append(central(), romanianCommas)},
		{"iso-8859-3", rare, []string{turkish, esperanto, maltese}},
		{"iso-8859-4", rare, baltic()},
		{"iso-8859-10", rare, baltic()},
		{"iso-8859-14", rare, []string{welsh}},
		{"x-mac-ce", rare, central()},
		{"ibm857", rare, []string{turkish}},
		{"ibm775", rare, baltic()},
		{"ibm866", common, cyrillic()},
		{"koi8-u", dated, []string{ukrainian}},
		{"iso-8859-5", dated, cyrillic()},
		{"x-mac-cyrillic", dated, cyrillic()},
		{"ibm855", rare, cyrillic()},
		{"iso-8859-7", dated, []string{greek}},
		{"ibm737", rare, []string{greek}},
		{"ibm862", rare, []string{hebrew}},
		{"iso-8859-6", rare, []string{arabic}},
		{"windows-874", common, []string{thai}},
	}, otherScripts()...)
}

// nameCodePages are the encodings of old file names. Windows writes the names
// in a zip in its DOS code page.
func nameCodePages() []codePage {
	return append([]codePage{
		{"ibm437", usual, western()},
		{"ibm850", common, western()},
		{"ibm852", common, central()},
		{"windows-1252", common, western()},
		{"windows-1250", common, central()},
		{"ibm866", common, cyrillic()},
	}, otherScripts()...)
}

func otherScripts() []codePage {
	return []codePage{
		{"windows-1251", common, cyrillic()},
		{"koi8-r", common, []string{russian}},
		{"windows-1253", common, []string{greek}},
		{"windows-1255", common, []string{hebrew}},
		{"windows-1256", common, []string{arabic, persian}},
		{"shift_jis", common, []string{japanese + chinese}},
		{"gb18030", common, []string{chinese}},
		{"euc-kr", common, []string{korean}},
		{"big5", common, []string{chinese}},
		{"euc-jp", common, []string{japanese + chinese}},
	}
}
