# One line a chip. Everything else learns a chip from its folders and its descriptor.
CHIPS += ta1318
CHIPS += ta1383
CHIPS += tb1328
CHIPS += tc90a80
CHIPS += ta8845
