import tarfile

import pytest
from support import outside

DISTRICTS = ["2018_Krowodrza", "2020_Biezanow-Prokocim", "2022_Lagiewniki-Borek_Falecki", "2024_Nowa_Huta"]


@pytest.fixture(scope="session")
def krakow(tmp_path_factory):
    """The files of some of Kraków's districts, by year and name."""
    folder = tmp_path_factory.mktemp("krakow")
    paths = {f"Poland_Krakow_{district}.pb": folder / district for district in DISTRICTS}
    with tarfile.open(outside("corpus.tar.xz"), "r|xz") as corpus:
        for member in corpus:
            if path := paths.get(member.name.rpartition("/")[2]):
                path.write_bytes(corpus.extractfile(member).read())
    return {path.name: path for path in paths.values()}
