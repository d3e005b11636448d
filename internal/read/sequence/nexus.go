package sequence

import (
	"strconv"
	"strings"
)

// NEXUSCommands returns the commands of a NEXUS file as lists of words, without
// comments. Each line of a matrix ends in the word "\n".
func NEXUSCommands(text string) (commands [][]string) {
	var words []string
	for depth := 0; text != ""; {
		end := 1
		switch c := text[0]; {
		case c == '[':
			depth++
		case c == ']' || depth > 0:
			if c == ']' {
				depth = max(depth-1, 0)
			}
		case c == ';':
			if len(words) > 0 {
				commands = append(commands, words)
			}
			words = nil
		case c == '\n' && len(words) > 0 && words[0] == "MATRIX":
			words = append(words, "\n")
		case c <= ' ' || c == '=':
		case c == '\'':
			// A doubled quotation mark stands for one.
			for end < len(text) && (text[end] != '\'' || strings.HasPrefix(text[end:], "''")) {
				end += 1 + strings.Count(text[end:end+1], "'")
			}
			words, end = append(words, strings.ReplaceAll(text[1:end], "''", "'")), min(end+1, len(text))
		default:
			for end < len(text) && text[end] > ' ' && strings.IndexByte("[;=", text[end]) < 0 {
				end++
			}
			if words = append(words, text[:end]); len(words) == 1 {
				words[0] = strings.ToUpper(words[0])
			}
			if words[0] == "#NEXUS" {
				words = nil
			}
		}
		text = text[end:]
	}
	return commands
}

// NEXUSSetting returns the word that follows a key of a command, in capitals, and whether the key is there.
func NEXUSSetting(command []string, key string) (value string, found bool) {
	for i, word := range command {
		if strings.EqualFold(word, key) {
			return strings.ToUpper(strings.Join(command[i+1:min(i+2, len(command))], "")), true
		}
	}
	return "", false
}

// nexusRecords reads the first matrix of molecular characters, or returns nil.
func nexusRecords(text string) []record {
	var dimensions, format []string
	for _, command := range NEXUSCommands(text) {
		switch command[0] {
		case "BEGIN":
			dimensions, format = nil, nil
		case "DIMENSIONS":
			dimensions = command
		case "FORMAT":
			format = command
		case "MATRIX":
			characters, _ := NEXUSSetting(dimensions, "NCHAR")
			length, _ := strconv.Atoi(characters)
			kind, _ := NEXUSSetting(format, "DATATYPE")
			if _, transposed := NEXUSSetting(format, "TRANSPOSE"); length > 0 && !transposed && strings.Contains(" DNA RNA NUCLEOTIDE PROTEIN ", " "+kind+" ") {
				return nexusMatrix(command[1:], length, format)
			}
		}
	}
	return nil
}

func nexusMatrix(words []string, length int, format []string) []record {
	value, interleaved := NEXUSSetting(format, "INTERLEAVE")
	interleaved = interleaved && value != "NO"
	var found namedRecords
	var r *record
	inSet := false
	for _, word := range words {
		switch {
		case word == "\n" && interleaved:
			r = nil
		case word == "\n":
		case r == nil || len(r.residues) >= length:
			r = found.named(word)
		default:
			for _, c := range []byte(word) {
				// A set of states, such as {AG}, is one unknown residue.
				if opens := c == '{' || c == '('; opens {
					r.residues, inSet = append(r.residues, '?'), true
				} else if inSet {
					inSet = c != '}' && c != ')'
				} else {
					r.residues = append(r.residues, c)
				}
			}
		}
	}
	match, _ := NEXUSSetting(format, "MATCHCHAR")
	for _, r := range found.records {
		if len(r.residues) != length {
			return nil
		}
		for i, c := range r.residues {
			if match != "" && c == match[0] {
				r.residues[i] = found.records[0].residues[i]
			}
		}
	}
	return found.records
}
