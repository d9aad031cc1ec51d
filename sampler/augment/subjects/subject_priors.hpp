// The priors on how much subjects differ.
#pragma once

namespace cerise {

namespace subject_priors {

// The level of the logarithms of the spreads is normal about log 0.05.
inline constexpr double level_mean = -3.0;
inline constexpr double level_precision = 1.0 / (1.5 * 1.5);
// The spreads of the entries differ by a factor of about exp(0.5), and a gamma law says how far.
inline constexpr double concentration_shape = 3.0;
inline constexpr double concentration_rate = 0.75;
// Along a common factor, departures are stretched by about 2, and seldom by less than 1/2 or
// over 10.
inline constexpr int most_factors = 4;
inline constexpr double log_stretch_mean = 0.7;
inline constexpr double log_stretch_precision = 1.0 / (0.8 * 0.8);
// The mean of an exponential law.
inline constexpr double variance_of_log_scales = 0.1;
// The correlation between the series of one subject is uniform from 0 to this.
inline constexpr double closest_pairing = 0.98;

}  // namespace subject_priors

// Of the Wishart priors on full precision matrices, which fewer rows than variables must not upset.
inline double wishart_freedom(int size) { return 2.0 * size + 2.0; }

}  // namespace cerise
