"""What the engine keeps of the building, of each walker and of the run."""

from typing import NamedTuple

from ....results import Floats
from ..arrays import Indices, Record, Records, record_type
from ..doses import DOSES

NOBODY = NO_LINK = NO_LIST = NO_DOOR = -1

# Loads are in walkers' worth of room: a wheelchair user counts as several.
SECTION = record_type(
    "area_m2 capacity load "
    "turn "  # the highest tag of a door as it let someone in
    "closed_s reachable_s "  # from when nobody enters it, and until when the crews can
    "deterrence speed_factor harm_per_s "  # these and the next three are as at the last survey
    "danger waiting_harm shelter_harm",
    "space first_spot has_route has_ladder grade blocked_doors last_search",
)
NODE = record_type(
    "headway_s "  # between two walkers who pass its door this way
    "stretch "  # of a spot: the factor on its whole way out
    "load "  # of all who are making for it or queuing for it
    "free_s "  # when its door can next be used; kept in the door's even node, for both directions
    "booked_s tag",
    "section first_link end_link is_window has_drop is_blocked",
)
# Effort is the level walk that takes as long. The headway is that of its door, or of a corridor before it.
LINK = record_type("length_m effort_m headway_s", "end has_steps")

# A cost layer holds the best way from every node, for one kind of walker and one aim.
QUICKEST, LEAST_HARM, FETCH = range(3)
COST_LAYER = record_type("", "aim route_class step_free target is_fresh")
ROUTE = record_type("cost headway_s", "link")  # the headway is the longest on the way

# What a walker is doing.
WAITING = 0  # until it responds
WALKING = 1
QUEUING = 2
CUT_OFF = 3  # it has no route that it will take
HELPLESS = 4  # it needs rescue, or has been overcome
FETCHING = 5  # staff on their way to someone
PREPARING = 6  # staff getting someone ready
ESCORTED = 7  # it goes with another walker, or waits for the staff who are coming for it
BEING_RESCUED = 8
WALKED_OUT = 9
RESCUED = 10

WALKER = record_type(
    "people size "
    "load "  # of itself and those who go with it
    "pace_s_m "  # in clear air, per metre of effort
    "next_s "  # of its next event; at first, when it responds
    "dosed_until_s "  # in the end, when it got out
    "headway_s assist_s "
    "fallen fallen_dead "  # the share of it who were stopped early, and the share who die for that
    "death injury",
    "state place section node goal route_class grade_expected "
    "is_staff needs_help partner job patient "  # `job` is whom it is fetching, and `patient` whom it moves
    "list before after last_stay last_search "
    "responded trapped assisted by_window",
    dose=DOSES,
)
# A spell that a walker spent in one place. The dose and the shares fallen are those that it brought there.
STAY = record_type("start_s end_s fallen fallen_dead", "walker place door leaves_space", dose=DOSES)

# List n is the queue for node n. After the doors' lists come four for each section, of those who stand still:
# with 10 door nodes, section 2 has lists 10 + 4 × 2 + (0 to 3).
STILL_CUT_OFF, STILL_CUT_OFF_NEEDING_HELP, STILL_NEEDING_HELP, STILL_OTHERS, STILL_KINDS = range(5)
LIST = record_type("load", "first last is_reviewed")

EVENT = record_type("time_s", "subject")

RUN = record_type(
    "end_s review_s foresight_s dash_m switch_m slight_dose window_delay_s assisted_pace_s_m "
    "rescue_start_s ladder_start_s rescue_rate_per_s rescue_teams "
    "now_s next_review_s inside "
    "carried",  # the people whom the crews have taken since they last had nobody to take
    "door_nodes route_classes assisted_class is_harmful "
    "events stays reviewed had_queues searches",  # `stays` goes on counting when the log is full
)


class Building(NamedTuple):
    sections: Records
    nodes: Records
    links: Records
    run: Record


class Routes(NamedTuple):
    layers: Records
    best: Records  # [layer, door node]
    barrier_s: Floats  # [route class, door], how much longer it seems; infinite if it cannot be used
    nearest_first: Indices


class Crowd(NamedTuple):
    walkers: Records
    lists: Records
    events: Records  # a heap, from index 1
    stays: Records
    scratch_dose: Floats
    run: Record
