"""What was released keeps working. `make test-released` also runs the release's own docs and notebooks."""

import inspect
import pkgutil
from pathlib import Path

import pytest

import weakpb
from weakpb import axioms, generate, paper

RELEASED = Path(__file__).with_name("released-names.txt").read_text().splitlines()
"""Each name with its parameters. A ? marks an optional one, and those after a * are keywords."""


def test_every_released_name_takes_the_arguments_that_it_took():
    for line in RELEASED:
        name, called, listed = line.removesuffix(")").partition("(")
        found = pkgutil.resolve_name(name)
        if not called:
            continue
        signature, words = inspect.signature(found), listed.split()
        positional = [word.rstrip("?") for word in listed.partition("*")[0].split()]
        in_order = [p.name for p in signature.parameters.values() if p.kind == p.POSITIONAL_OR_KEYWORD]
        assert in_order[: len(positional)] == positional, line
        for given in [word for word in words if word != "*"], [word for word in words if word[-1] not in "*?"]:
            try:
                signature.bind(**dict.fromkeys(word.rstrip("?") for word in given))
            except TypeError as error:
                pytest.fail(f"{line}: {error}")


@pytest.mark.parametrize("package", [weakpb, axioms, generate, paper], ids=lambda p: p.__name__)
def test_each_public_function_and_class_has_an_example_and_names_its_parameters(package):
    for name in package.__all__:
        public = getattr(package, name)
        if inspect.isfunction(public) or inspect.isclass(public):
            assert ">>>" in (public.__doc__ or ""), name
            returned = public in (weakpb.Outcome, axioms.Violation, weakpb.WeakPBError, weakpb.WeakPBWarning)
            parameters = [] if returned else inspect.signature(public).parameters
            assert [each for each in parameters if each not in public.__doc__] == [], name
