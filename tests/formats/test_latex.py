import pytest
from formats.builders import headings_of, latex, text_of

from bayescheck.model.document import Metadata
from bayescheck.readers import read_document


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$F(1, 20) = 4{,}5$, \textit{p}~\textless~.05, \(p \leq .1\)", "F(1, 20) = 4,5, p < .05, p ≤.1"),
        (r"$F_1(1,9)$, $F_\text{age}$, $\eta_p^2$, F\textsubscript{1,9}", "F_{1}(1,9), F_{age}, η_{p}^{2}, F_{1,9}"),
        (r"$t\left(9\right) = \phantom{-}2$, t = --3, \num{4.5}", "t(9) = 2, t = –3, 4.5"),
        ("5\\% kept % t(9) = 2\n  here\n% gone\n\nnext", "5% kept here\n\nnext"),
        ("a\\\\% gone\nb", "a b"),
        (r"a\iffalse b\ifx c\fi d\else e\fi\begin{comment}f\end{comment}", "ae"),
        (r"\newif\ifdraft\ifdraft a\else b\fi\drafttrue\ifdraft c\else d\fi", "bc"),
        ("\\verb|50% \\x| \\url{a_b%c}\\begin{verbatim}t = 2 % {\\end{verbatim}", "50% \\x a_b%c\n\nt = 2 % {"),
        (r"p = .03\footnote{Exact.} here~\citep[p.~3]{key}\label{a}.", "p = .03 here .\n\nExact."),
        (r"t = \replaced{2}{3}\deleted{4}\added{.5}", "t = 2.5"),
        (r"na\"ive caf\'{e}", "naïve café"),
        (r"t = \unheard 2, \stat{1}{20}", "t = \ufffd2, 1 20"),
        (r"\newcommand{\ft}[3][1]{$F(#1, #2) = #3$}\ft{9}{4.5}; \ft[2]{8}{3}", "F(1, 9) = 4.5; F(2, 8) = 3"),
        (r"\def\n{20}\def\tt#1{t(\n) = #1}\let\u\tt\u{2.1}", "t(20) = 2.1"),
        (r"so \begin{equation}t = 2\end{equation} holds", "so t = 2 holds"),
        (r"\begin{itemize}\item a \item b\end{itemize}", "a\n\nb"),
        (r"kept\begin{thebibliography}{9}\bibitem{a} Cited.\end{thebibliography}", "kept"),
    ],
)
def test_running_text(source, expected):
    assert text_of(latex(source)) == expected


def test_only_title_and_abstract_come_from_the_preamble():
    preamble = r"\title[N]{Naps\thanks{Funded.}}\date{May 2020}\journal{Rest}\unheard{x}\abstract{In short.}"
    data = latex(r"\section*{Results}\subsection[R]{Recall}Words.", preamble) + b"After the end."
    assert text_of(data) == "Naps\n\nAbstract\n\nIn short.\n\nResults\n\nRecall\n\nWords."
    assert headings_of(data) == [(1, "Abstract"), (1, "Results"), (2, "Recall")]
    assert read_document(data).metadata == Metadata("Naps", "", "Rest", 2020)


def test_a_command_redefined_through_itself_keeps_its_meaning():
    preamble = r"\let\old\emph\renewcommand{\emph}[1]{\old{#1}}\let\sec\section\renewcommand{\section}{\sec}"
    assert text_of(latex(r"\section{Results}\emph{t}(9)", preamble)) == "Results\n\nt(9)"


def test_tables():
    source = r"""\begin{table}[h]\caption{Tests}\begin{tabular}{@{}lrr@{}}\toprule
      & \multicolumn{2}{c}{A \& B} \\ \cmidrule(lr){2-3}
      Age & 1, 9 & $4.5^{*}$ \\[2pt] \bottomrule \end{tabular} Exact.\end{table}"""
    (grid,) = read_document(latex(source)).grids
    assert grid.rows == (("", "A & B", "A & B"), ("Age", "1, 9", "4.5^{*}"))
    assert (grid.caption, grid.note) == ("Tests", "Exact.")


def test_other_files_are_not_read(tmp_path, monkeypatch):
    (tmp_path / "other.tex").write_text("elsewhere")
    monkeypatch.chdir(tmp_path)
    assert text_of(latex(r"t(9) = 2 \input{other}\include{other.tex}")) == "t(9) = 2"
