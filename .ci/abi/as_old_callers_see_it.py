"""RECORD CURRENT OUTPUT: cuts each struct that may grow back to its recorded length.

Those are the structs that start with `size`, and results that only the library allocates.
abidiff's own rule for appended fields would also hide other changes to the same struct.
"""
import sys
from xml.etree import ElementTree

ALLOCATED_RESULTS = {"minbox_grains", "minbox_file"}


def growing_structs(tree):
    for struct in tree.iter("class-decl"):
        first = struct.find("data-member/var-decl")
        is_sized = first is not None and first.get("name") == "size"
        if is_sized or struct.get("name") in ALLOCATED_RESULTS:
            yield struct


record, current = ElementTree.parse(sys.argv[1]), ElementTree.parse(sys.argv[2])
recorded_bits = {s.get("name"): int(s.get("size-in-bits")) for s in growing_structs(record)}
for struct in growing_structs(current):
    bits = recorded_bits.get(struct.get("name"))
    if bits is not None and int(struct.get("size-in-bits")) > bits:
        struct.set("size-in-bits", str(bits))
        for member in struct.findall("data-member"):
            if int(member.get("layout-offset-in-bits")) >= bits:
                struct.remove(member)
current.write(sys.argv[3])
