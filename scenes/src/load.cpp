#include <frusta/scenes/load.hpp>
