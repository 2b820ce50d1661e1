"""For testing a protocol, ours or a plug-in's: a virtual clock, a rig and the contract suite."""
