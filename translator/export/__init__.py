"""Files for the other side, all made from the mappings: MIBs, NMS templates, register lists."""
