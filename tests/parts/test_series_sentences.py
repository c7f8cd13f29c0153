"""The report says what each series function did, in both languages and with the right numbers."""

import pytest
from parts.day import assert_in_order, plain
from working.printed import Text, read_report

import protokoll

QUANTITIES = {
    "x": {"unit": "s", "values": [1, 2, 3, 4, 5, 6]},
    "y": {"unit": "V", "values": [-1, 3, 7, 3, -3, -6], "stat": 0.1},
    "w": {"unit": "V", "values": [-2, 3, -1, -2, 4, 1], "stat": 0.1},
}

# The sum of y is 3 and that of its squares 113, so σ² = (113 − 3²/6)/5 = 4.722², and σ/√6 = 1.93.
# The trapezoids weigh the ends by ½ and the rest by 1: 3 + 7/2 = 6.5, with 0.1 · √4.5 = 0.212.
SENTENCES = [
    ("y[3]", "Zeile 3 von y", "Row 3 of y", ["z = 7 V", "= 0,1 V"]),
    ("y[2:4]", "Zeilen 2 bis 4 von y", "rows 2 to 4 of y", []),
    ("y[x > 2 s]", "die 4 Werte von y", "the 4 values of y", ["x > 2 s"]),
    ("sum(y)", "Summe aller Werte von y", "sum of all values of y", ["= 3 V", "= 0,245 V"]),
    ("count(y)", "Anzahl der Werte von y", "number of values of y", ["= 6"]),
    ("min(y)", "kleinste Wert von y steht in Zeile 6", "least value of y is in row 6", ["= -6 V"]),
    ("max(y)", "größte Wert von y steht in Zeile 3", "largest value of y is in row 3", ["= 7 V"]),
    ("argmin(y, x)", "Zeile 6 am kleinsten", "least in row 6", ["z = 6 s"]),
    ("argmax(y, x)", "Zeile 3 am größten", "largest in row 3", ["z = 3 s"]),
    ("mean(y)", "Mittelwert der 6 Werte", "mean of the 6 values", ["= 0,5 V", "= 4,722 V", "= 1,93 V"]),
    ("std(y)", "Standardabweichung", "standard deviation", ["= 4,72 V"]),
    ("at(y, x, 2.5 s)", "zwischen den Zeilen 2 und 3", "between rows 2 and 3", ["= 5 V", "= 0,0707 V"]),
    ("integral(y, x)", "Trapezregel über 6", "trapezoidal rule over 6", ["= 6,5 V s", "= 0,212 V s"]),
    ("diff(y)", "Differenzen aufeinanderfolgender Werte von y", "differences of successive values of y", []),
    ("cumsum(y)", "laufende Summe von y", "running sum of y", []),
    ("derivative(y, x)", "Steigung von y über x", "slope of y against x", []),
    ("smooth(y, 3)", "gleitende Mittelwert von y über 3 Zeilen", "moving average of y over 3 rows", []),
    ("index(y)", "zählt die 6 Werte von y durch", "numbers the 6 values of y", []),
    ("peaks(w, x)", "2 Maxima von w über x", "2 maxima of w against x", []),
    ("zeros(y, x)", "2 Nulldurchgänge von y über x", "2 zero crossings of y against x", []),
    ("spectrum(y)", "y liefert das Amplitudenspektrum", "y gives the amplitude spectrum", []),
    (
        "frequencies(x)",
        "Spektrums liegen bei den Frequenzen",
        "spectrum lie at the frequencies",
        ["0,167 Hz"],
    ),
    ("histogram(y)", "ganze Zahl unter den 6 Werten", "whole number occurs among the 6 values", []),
    ("histogram(y, 13)", "6 Werte von y werden in Klassen", "6 values of y are counted in bins", ["1 V"]),
    ("bins(y)", "14 ganzen Zahlen im Wertebereich von y", "14 whole numbers in the range of y", []),
    ("bins(y, 13)", "Mitten der 13 Klassen von y", "centres of the 13 bins of y", []),
]


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize(
    ("expr", "german", "english", "numbers"), SENTENCES, ids=[row[0] for row in SENTENCES]
)
def test_sentence(expr, german, english, numbers, language):
    part = {"quantities": QUANTITIES, "formulas": {"z": expr}}
    results = protokoll.analyse({"convention": "kluge", "language": language, "parts": {"spur": part}})
    texts = [plain(block.text) for block in read_report(results, "draft") if isinstance(block, Text)]
    phrase, mark = (german, ",") if language == "de" else (english, ".")
    (sentence,) = (text for text in texts if phrase in text)
    assert_in_order(sentence, phrase, *(number.replace(",", mark) for number in numbers))
    assert "spur." not in sentence
