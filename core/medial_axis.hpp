// Forwards to the layer of searches, which the verifier cannot include.
#pragma once

#include <disccover/search/medial_axis.hpp>
