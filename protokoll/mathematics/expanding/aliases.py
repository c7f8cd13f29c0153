"""Commands and characters that merely stand for other LaTeX."""

from protokoll.mathematics.expanding.macros import Macro


def _pairs(entries: str) -> dict[str, str]:
    """Turn `key:value`, separated by spaces, into a dictionary."""
    return dict(entry.split(":", 1) for entry in entries.split())


GREEK = _pairs(
    "α:alpha β:beta γ:gamma δ:delta ε:varepsilon ϵ:epsilon ζ:zeta η:eta θ:theta ϑ:vartheta ι:iota κ:kappa "
    "λ:lambda μ:mu ν:nu ξ:xi π:pi ϖ:varpi ρ:rho ϱ:varrho σ:sigma ς:varsigma τ:tau υ:upsilon φ:varphi ϕ:phi "
    "χ:chi ψ:psi ω:omega Γ:Gamma Δ:Delta Θ:Theta Λ:Lambda Ξ:Xi Π:Pi Σ:Sigma Υ:Upsilon Φ:Phi Ψ:Psi Ω:Omega"
)
"""The name of each Greek letter's command."""

_SIGNS = _pairs(
    "≈:approx ≠:neq ≤:leq ≥:geq ≪:ll ≫:gg ≡:equiv ∝:propto ∼:sim ≃:simeq ±:pm ∓:mp ·:cdot ⋅:cdot ×:times "
    "∞:infty ∂:partial ∇:nabla ∑:sum ∏:prod ∫:int ∮:oint →:rightarrow ←:leftarrow ↔:leftrightarrow ∈:in "
    "⇒:Rightarrow ⇐:Leftarrow ⇔:Leftrightarrow ⟨:langle ⟩:rangle …:ldots ħ:hbar ℏ:hbar ℓ:ell ∆:Delta "
    "⊥:perp ∥:parallel ∘:circ √:surd"
)
CHARACTERS = {
    **{character: "\\" + name for character, name in (GREEK | _SIGNS).items()},
    "°": r"{}^{\circ}",
    "℃": r"{}^{\circ}\mathrm{C}",
    "Å": r"\text{Å}",
    "‰": r"\text{‰}",
    "≙": r"\mathrel{\widehat{=}}",
    "−": "-",
    "–": "-",
    "′": "'",
    "″": "''",
    "’": "'",
    "½": r"\tfrac{1}{2}",
    "¼": r"\tfrac{1}{4}",
    "¾": r"\tfrac{3}{4}",
    "%": r"\%",
    "#": r"\#",
}
"""The LaTeX for each character that students type directly, in a form that pdflatex reads too."""

RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n", strict=True))
LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋ₓᵢₙ", "0123456789+-xin", strict=True))

# The names that matplotlib's mathtext knew, which stored files may use.
_MATHTEXT = _pairs(
    "BbbC:ℂ BbbN:ℕ BbbP:ℙ BbbQ:ℚ BbbR:ℝ BbbZ:ℤ Colon:∷ Equiv:≣ Ldsh:↲ Nearrow:⇗ Nwarrow:⇖ QED:∎ Rdsh:↳ "
    "Searrow:⇘ Swarrow:⇙ Thorn:Þ ac:∾ acwopencirclearrow:↺ adots:⋰ approxident:≋ asterisk:* backcong:≌ "
    "bagmember:⋿ barleftarrow:⇤ barvee:⊽ boxbar:◫ carriagereturn:↵ cent:¢ clubsuitopen:♧ cupdot:⊍ "
    "cupleftarrow:⊌ cwopencirclearrow:↻ danger:☡ disin:⋲ dotminus:∸ downzigzagarrow:↯ emdash:— "
    r"endash:\text{–} eqgtr:⋝ eqless:⋜ equal:= equalparallel:⋕ frakC:ℭ frakZ:ℨ greater:> guillemotleft:« "
    "guillemotright:» guilsinglleft:‹ guilsinglright:› hermitmatrix:⊹ increment:∆ invnot:⌐ isinE:⋹ "
    r"isindot:⋵ isinobar:⋷ isins:⋴ isinvb:⋸ lambdabar:ƛ lasp:ʽ leftbrace:\{ leftparen:( leftsquigarrow:↜ "
    "less:< macron:¯ mapsdown:↧ mapsfrom:↤ mapsup:↥ measuredrightangle:⊾ merge:⩕ minus:- napprox:≉ "
    "niobar:⋾ nis:⋼ nisd:⋺ nlessgtr:≸ notsmallowns:∌ npreccurlyeq:⋠ nsimeq:≄ nsqsubseteq:⋢ nsqsupseteq:⋣ "
    "nsucccurlyeq:⋡ obar:⌽ oequal:⊜ plus:+ prurel:⊰ rasp:ʼ rightModels:⊫ rightangle:∟ rightarrowbar:⇥ "
    r"rightassert:⊦ rightbrace:\} rightparen:) rightzigzagarrow:⇝ ring:˚ scrB:ℬ scrE:ℰ scrF:ℱ scrH:ℋ "
    "scrI:ℐ scrL:ℒ scrM:ℳ scrR:ℛ scre:ℯ scrg:ℊ scro:ℴ scurel:⊱ simneqq:≆ sinewave:∿ slash:/ smallin:∊ "
    "smallintclockwise:∱ smallointctrcclockwise:∳ smallowns:∍ smallsetminus:∖ smallvarointclockwise:∲ "
    "solbar:⌿ spadesuitopen:♤ sqsubsetneq:⋤ sqsupsetneq:⋥ sterling:£ textasciiacute:´ "
    r"textasciigrave:\text{`} textexclamdown:¡ textquestiondown:¿ thorn:þ triangleeq:≜ turnednot:⌙ "
    "twoheaddownarrow:↡ twoheaduparrow:↟ updownarrowbar:↨ updownarrows:⇅ varisinobar:⋶ varisins:⋳ "
    "varlrtriangle:⊿ varniobar:⋽ varnis:⋻ varpropto:∝"
)
_RENAMED = _pairs(
    "bm:boldsymbol pmb:boldsymbol mathbfit:boldsymbol symbf:boldsymbol symbfit:boldsymbol symbfup:mathbf "
    "symup:mathrm symrm:mathrm mathup:mathrm symit:mathit symcal:mathcal symscr:mathscr symbb:mathbb "
    "symfrak:mathfrak symsf:mathsf symtt:mathtt mathds:mathbb mathbbm:mathbb Bbb:mathbb mathregular:mathrm "
    "mathdefault:mathrm widebar:overline overarc:overparen vv:overrightarrow ocirc:mathring "
    "circumflexaccent:hat combiningacuteaccent:acute combiningbreve:breve combiningdiaeresis:ddot "
    "combiningdotabove:dot combiningfourdotsabove:ddddot combininggraveaccent:grave combiningoverline:bar "
    "combiningrightarrowabove:vec combiningthreedotsabove:dddot combiningtilde:tilde t:overparen "
    "underbar:underline bold:mathbf cross:times cp:times crossproduct:times vdot:cdot dotproduct:cdot"
)
_FUNCTIONS = "tr Tr rank erf Res sgn diag rot arsinh arcosh artanh arccot sech csch asin acos atan"
_SIZES = "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge"
_SHORTHANDS = {
    "degree": r"{}^{\circ}",
    "textdegree": r"{}^{\circ}",
    "celsius": r"{}^{\circ}\mathrm{C}",
    "textcelsius": r"{}^{\circ}\mathrm{C}",
    "ohm": r"\Omega",
    "micro": r"\mathrm{\mu}",
    "hateq": r"\mathrel{\widehat{=}}",
    "entspricht": r"\mathrel{\widehat{=}}",
    "corresponds": r"\mathrel{\widehat{=}}",
    "qc": r",\quad",
    "qcomma": r",\quad",
    "qcc": r"\quad\text{c.c.}\quad",
    "diameter": "⌀",
    "/": r"\,",
    **dict.fromkeys(["nonumber", "notag", "xspace", "relax", "protect", "allowbreak", "nobreak"], ""),
    **dict.fromkeys(_SIZES.split(), ""),
    "hfill": r"\quad",
    **{name: rf"\operatorname{{{name}}}" for name in _FUNCTIONS.split()},
    **{f"up{name}": rf"\mathrm{{\{name}}}" for name in GREEK.values() if name.islower()},
    **{f"Up{name.lower()}": rf"\{name}" for name in GREEK.values() if not name.islower()},
}
_WITH_ONE_ARGUMENT = {
    "ensuremath": "#1",
    "label": "",
    **dict.fromkeys(["mathclap", "mathllap", "mathrlap", "llap", "rlap", "shoveleft", "shoveright"], "{#1}"),
    "uline": r"\underline{#1}",
    "uuline": r"\underline{\underline{#1}}",
    "fbox": r"\boxed{\text{#1}}",
    "textsubscript": r"{}_{\text{#1}}",
    "textsuperscript": r"{}^{\text{#1}}",
    "candra": r"\dot{\breve{#1}}",
    "leftharpoonaccent": r"\overset{\leftharpoonup}{#1}",
    "rightharpoonaccent": r"\overset{\rightharpoonup}{#1}",
}
_WITH_TWO_ARGUMENTS = {
    "nicefrac": r"{{}^{#1}\!/\!{}_{#2}}",
    "sfrac": r"{{}^{#1}\!/\!{}_{#2}}",
    "flatfrac": r"\left.#1\middle/#2\right.",
    "cancelto": r"\cancel{#2}^{#1}",
}
ALIASES = {
    **{"\\" + name: Macro(body) for name, body in (_MATHTEXT | _SHORTHANDS).items()},
    **{"\\" + name: Macro("\\" + plain) for name, plain in _RENAMED.items()},
    **{"\\" + name: Macro(body, 1) for name, body in _WITH_ONE_ARGUMENT.items()},
    **{"\\" + name: Macro(body, 2) for name, body in _WITH_TWO_ARGUMENTS.items()},
    r"\isotope": Macro(r"\ce{^{#1}#2}", 2, ""),
}

FONT_SWITCHES = _pairs(
    r"\rm:\mathrm \it:\mathit \bf:\mathbf \sf:\mathsf \tt:\mathtt \cal:\mathcal \scr:\mathscr \bb:\mathbb "
    r"\frak:\mathfrak \bfit:\boldsymbol \regular:\mathrm \default:\mathrm \normal:\mathnormal"
)
r"""The command for each old font switch, which acts on the rest of its group as in {\rm eff}."""

MATH_ACCENTS = _pairs(
    r"\":\ddot \':\acute \`:\grave \^:\hat \~:\tilde \.:\dot \=:\bar \u:\breve \v:\check \r:\mathring"
)
"""The accent of a formula for each accent of text, since matplotlib's mathtext allowed those in formulas."""
