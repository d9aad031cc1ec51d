// Chains of equal length whose draws can be read again and again.
#pragma once

#include <cstdint>
#include <functional>

#include "sampler/chain/chain.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

using DrawVisitor = std::function<void(const Draw&)>;

class ChainSet {
 public:
  virtual ~ChainSet() = default;

  virtual int size() const = 0;  // variables
  virtual int chain_count() const = 0;
  virtual std::uint64_t draw_count() const = 0;  // in each chain

  // Chains count from 0 here.
  virtual void replay(int chain, const DrawVisitor& visit) const = 0;
  virtual ChainReport report(int chain) const = 0;

  // What users call the chain.
  virtual int chain_number(int chain) const { return chain + 1; }
};

}  // namespace cerise
