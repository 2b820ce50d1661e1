"""What a client learns of a device's need for a gap."""

from translator.protocols.base.timing import Gap


def hasty():
    gap = Gap(0)
    gap.answered("any", 0)
    return gap


def test_a_unit_that_is_deaf_each_time_gets_a_gap():
    gap = hasty()
    for request in range(10):
        gap.missed(request, 0)
        gap.answered(request, gap.before(request))
    assert gap.seconds == 0.025 and gap.matters


def test_a_burst_of_noise_teaches_no_gap():
    gap = hasty()
    for request in range(20):
        gap.missed(request, 0)
    for request in range(20):
        gap.answered(request, gap.before(request))
    gap.answered("any", 0)
    assert gap.seconds == 0 and not gap.matters
