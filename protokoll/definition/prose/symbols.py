"""The commands that stand for a character, and those that mean nothing for a report's content."""

THIN_SPACE = "\u202f"
FIXED_SPACE = "\u00a0"

SIGNS = {
    **dict.fromkeys(",:", THIN_SPACE),
    **dict.fromkeys(" \n\t", " "),
    **dict.fromkeys("/!", ""),
    ";": FIXED_SPACE,
}
"""What a sign means after a backslash. Any other sign stands for itself."""

ACCENTS = {
    '"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303", "=": "\u0304", ".": "\u0307",
    "c": "\u0327", "v": "\u030c", "u": "\u0306", "H": "\u030b", "r": "\u030a", "k": "\u0328",
}  # fmt: skip

JOINING = {
    "ss": "ß", "SS": "SS", "aa": "å", "AA": "Å", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ",
    "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "i": "ı",
    "glqq": "„", "glq": "‚", "flqq": "«", "frqq": "»", "flq": "‹", "frq": "›", "quotedblbase": "„",
    "textquotedblleft": "“", "textquoteleft": "‘", "guillemotleft": "«", "guillemotright": "»",
    "textmu": "µ", "textmicro": "µ", "textdegree": "°", "textbackslash": "\\", "textunderscore": "_",
    "textasciitilde": "~", "textasciicircum": "^", "textquotesingle": "'", "textquotedbl": '"',
    "textbraceleft": "{", "slash": "/", "hyp": "-",
    "quad": "\u2003", "qquad": "\u2003\u2003", "enspace": " ", "space": " ", "hfill": " ",
    "thinspace": THIN_SPACE, "nobreakspace": FIXED_SPACE,
}  # fmt: skip
"""Symbols that join the next word. As in LaTeX, a space after them only ends their name."""

WORDS = {
    "grqq": "“", "grq": "‘", "textquotedblright": "”", "textquoteright": "’", "dq": '"',
    "dots": "…", "ldots": "…", "textellipsis": "…", "textendash": "–", "textemdash": "—",
    "LaTeX": "LaTeX", "LaTeXe": "LaTeX2ε", "TeX": "TeX", "BibTeX": "BibTeX",
    "euro": "€", "texteuro": "€", "EUR": "€", "pounds": "£", "textdollar": "$", "S": "§", "dag": "†",
    "degree": "°", "celsius": "°C", "textcelsius": "°C", "ohm": "Ω", "textohm": "Ω", "textOmega": "Ω",
    "percent": "%", "textperthousand": "‰", "permil": "‰", "textpm": "±", "texttimes": "×", "textminus": "−",
    "textless": "<", "textgreater": ">", "textbar": "|", "textbraceright": "}", "textbullet": "•",
    "textperiodcentered": "·", "textonehalf": "½", "texttwosuperior": "²", "textthreesuperior": "³",
    "copyright": "©", "textcopyright": "©", "textregistered": "®", "texttrademark": "™",
    "textrightarrow": "→", "textleftarrow": "←", "checkmark": "✓", "diameter": "⌀",
    "textalpha": "α", "textbeta": "β", "textgamma": "γ", "textdelta": "δ", "textDelta": "Δ",
    "textlambda": "λ", "textpi": "π", "textsigma": "σ", "textomega": "ω",
}  # fmt: skip
"""Symbols after which a space stays. LaTeX would swallow it, which nobody intends."""


def _with_shape(shape: str, names: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), shape)


IGNORED = {
    **_with_shape("", "noindent indent centering raggedright raggedleft RaggedRight justifying sloppy fussy"),
    **_with_shape("", "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge selectfont"),
    **_with_shape("", "normalfont rm rmfamily sf sffamily sc scshape upshape mdseries boldmath unboldmath"),
    **_with_shape("", "relax protect xspace unskip ignorespaces leavevmode null strut nobreak allowbreak"),
    **_with_shape("", "hline FloatBarrier vfill hfil tightlist appendix phantomsection maketitle"),
    **_with_shape("", "tableofcontents listoffigures listoftables makeatletter makeatother frenchspacing"),
    **_with_shape("", "endhead endfirsthead endfoot endlastfoot arraybackslash onehalfspacing singlespacing"),
    **_with_shape("o", "toprule midrule bottomrule addlinespace nopagebreak printbibliography"),
    **_with_shape("o", "allowdisplaybreaks"),
    **_with_shape("", "hrule hrulefill dotfill ContinuedFloat begingroup endgroup normalcolor displaystyle"),
    **_with_shape("m", "vspace phantom vphantom hphantom cline hhline noalign index nocite enlargethispage"),
    **_with_shape("m", "pagestyle thispagestyle pagenumbering hyphenation selectlanguage linespread"),
    **_with_shape("m", "bibliography bibliographystyle addbibresource sisetup hypersetup geometry"),
    **_with_shape("m", "usetikzlibrary pgfplotsset lstset stepcounter refstepcounter KOMAoptions"),
    **_with_shape("om", "usepackage RequirePackage documentclass captionsetup color rowcolor cellcolor"),
    **_with_shape("mm", "setlength addtolength setcounter addtocounter numberwithin fontsize setkomafont"),
    **_with_shape("om", "title author date subtitle subject publishers titlehead arrayrulecolor"),
    **_with_shape("omm", "rule"),
    **_with_shape("mmm", "addcontentsline definecolor specialrule"),
}
"""Commands that are dropped, with the shape of their arguments: `o` is optional, `m` is in braces."""

TRANSPARENT = {
    **_with_shape("", "text textrm textsf textsc textup textmd textnormal mbox hbox fbox centerline"),
    **_with_shape("", "MakeUppercase NoCaseChange pandocbounded hl ul textls"),
    **_with_shape("o", "makecell thead shortstack minibox hyperref"),
    **_with_shape("oo", "makebox framebox"),
    **_with_shape("m", "scalebox raisebox foreignlanguage adjustbox hypertarget hyperlink"),
    **_with_shape("om", "textcolor colorbox parbox rotatebox"),
    **_with_shape("mm", "resizebox"),
    **_with_shape("omomo", "multirow"),
}
"""Commands of which only the last argument is printed, with the shape of the arguments before it."""
