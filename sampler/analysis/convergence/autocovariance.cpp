#include "sampler/analysis/convergence/autocovariance.hpp"

#include <algorithm>
#include <bit>
#include <complex>
#include <numeric>
#include <unsupported/Eigen/FFT>

namespace cerise {

double Autocovariance::operator()(std::size_t lag) {
  // Chains that mix well need only a few lags, which plain sums give sooner than a transform.
  constexpr std::size_t direct_lags = 64;
  if (lag < direct_lags) return direct(lag);
  if (all_lags_.empty()) transform();
  return all_lags_[lag];
}

double Autocovariance::direct(std::size_t lag) const {
  double sum = 0.0;
  for (std::size_t start = 0; start < centered_.size(); start += length_) {
    const double* chain = centered_.data() + start;
    sum += std::transform_reduce(chain + lag, chain + length_, chain, 0.0);
  }
  return sum / static_cast<double>(centered_.size());
}

void Autocovariance::transform() {
  const std::size_t padded = std::bit_ceil(2 * length_);
  Eigen::FFT<double> fft;
  fft.SetFlag(Eigen::FFT<double>::HalfSpectrum);
  all_lags_.assign(padded, 0.0);
  std::vector<std::complex<double>> spectrum(padded / 2 + 1);
  std::vector<std::complex<double>> power(spectrum.size());
  for (std::size_t start = 0; start < centered_.size(); start += length_) {
    std::copy_n(centered_.data() + start, length_, all_lags_.begin());
    fft.fwd(spectrum.data(), all_lags_.data(), static_cast<Eigen::Index>(padded));
    for (std::size_t i = 0; i < power.size(); ++i) power[i] += std::norm(spectrum[i]);
  }
  fft.inv(all_lags_.data(), power.data(), static_cast<Eigen::Index>(padded));
  for (double& value : all_lags_) value /= static_cast<double>(centered_.size());
}

}  // namespace cerise
