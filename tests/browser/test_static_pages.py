"""The export of the whole course, read on a phone with no network."""

from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

from pandeo._cli import main
from pandeo.course._folders import course_folder

SURVEY = """() => {
    const all = selector => [...document.querySelectorAll(selector)];
    const faults = all('details[open]').map(fold => 'unfolded: ' + fold.textContent.slice(0, 40));
    all('details').forEach(fold => fold.open = true);
    if (document.documentElement.scrollWidth > innerWidth) faults.push('wider than the screen');
    for (const image of all('img')) {
        if (!image.naturalWidth) faults.push('no picture: ' + image.src);
        if (!image.alt || image.alt === 'Figure') faults.push('no alt text: ' + image.src);
    }
    faults.push(...all('.pandeo-tex').map(formula => 'not drawn: ' + formula.textContent));
    all('pre, code').forEach(code => code.remove());
    faults.push(...(document.body.innerText.match(/\\$.*\\$/g) || []).map(text => 'not typeset: ' + text));
    return {faults, links: all('a[href]').map(link => link.href), ids: all('[id]').map(node => node.id)};
}"""


def test_every_page_fits_a_phone_with_its_pictures_formulas_and_links(page, tmp_path):
    assert main(["export", str(tmp_path)]) == 0
    page.set_viewport_size({"width": 360, "height": 740})
    surveys = {}
    for path in tmp_path.rglob("*.html"):
        page.goto(path.as_uri())
        surveys[path] = page.evaluate(SURVEY)

    faults = [f"{path.name}: {fault}" for path, survey in surveys.items() for fault in survey["faults"]]
    for path, survey in surveys.items():
        for link in map(urlsplit, survey["links"]):
            if link.scheme == "file":
                target, anchor = Path(url2pathname(link.path)), unquote(link.fragment)
                if not target.is_file() or (anchor and anchor not in surveys[target]["ids"]):
                    faults.append(f"{path.name}: broken link to {target.name} {anchor}")
    assert not faults, "\n".join(faults)

    indexed = {Path(link).stem for link in surveys[tmp_path / "index.html"]["links"]}
    assert indexed >= {path.stem for path in course_folder("notebooks").glob("[0-9][0-9]_*.ipynb")}
