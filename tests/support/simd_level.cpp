// Prints the vector level that the core picks on this CPU, so that an emulated run can prove what it tested.

#include <iostream>

#include "simd/level.hpp"

int main() { std::cout << hutugo::simd::name_of(hutugo::simd::active_level()) << '\n'; }
