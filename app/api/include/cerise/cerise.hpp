// The whole of cerise's library interface.
#pragma once

#include "cerise/data.hpp"
#include "cerise/error.hpp"
#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "cerise/messages.hpp"
#include "cerise/operations.hpp"
#include "cerise/prior.hpp"
#include "cerise/result.hpp"
#include "cerise/results.hpp"
#include "cerise/run.hpp"
#include "cerise/settings.hpp"
#include "cerise/stopped.hpp"
#include "cerise/value.hpp"
