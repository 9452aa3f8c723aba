// mini-gmp stands in for GMP, whose own build takes minutes.
#pragma once

#include <mini-gmp.h>
#include <mini-mpq.h>
