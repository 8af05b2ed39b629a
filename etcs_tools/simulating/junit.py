"""Runs as a JUnit XML report: a suite for each file, and a test case for each run."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from etcs_tools.files.console import printable
from etcs_tools.files.problems import InputError
from etcs_tools.simulation.result import Run
from etcs_tools.simulation.views import timeline_table
from etcs_tools.simulation.wording import headline

_COUNTED = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
_NOT_IN_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


class JunitReport:
    def __init__(self) -> None:
        self._root = Element("testsuites", name="etcs simulate")
        self._suites: dict[str, Element] = {}

    def add_run(self, run: Run) -> None:
        case = self._case(run.scenario.source, run.scenario.name)
        if failures := [printable(str(check)) for check in run.failures]:
            SubElement(case, "failure", message=failures[0]).text = "\n".join(failures)
            SubElement(case, "system-out").text = "\n".join(timeline_table(run))
        elif not run.checks:  # nothing was tested, so it must not count as a pass
            SubElement(case, "skipped", message=printable(f"ran without expectations: {headline(run)}"))

    def add_error(self, source: str, error: InputError) -> None:
        """A scenario that could not be read is a case too, so that it is not just missing."""
        problems = [printable(str(problem)) for problem in error.problems]
        SubElement(self._case(source, source), "error", message=problems[0]).text = "\n".join(problems)

    def _case(self, source: str, name: str) -> Element:
        source = printable(source)
        if source not in self._suites:
            self._suites[source] = SubElement(self._root, "testsuite", name=source)
        return SubElement(self._suites[source], "testcase", name=printable(name), classname=source)

    def text(self) -> str:
        for group in (self._root, *self._suites.values()):
            for count, tag in _COUNTED.items():
                group.set(count, str(sum(1 for _ in group.iter(tag))))
        indent(self._root)
        body = _NOT_IN_XML.sub("\ufffd", tostring(self._root, encoding="unicode"))
        return f'<?xml version="1.0" encoding="utf-8"?>\n{body}\n'
