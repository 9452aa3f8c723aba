#include <frusta/engine/survey.hpp>
