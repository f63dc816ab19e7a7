// A whole run of F4 at a second prime, on the matrices of the first.
//
// Which pairs are selected and which matrices are built depends on the monomials alone. So as long
// as the second prime gives the same polynomials at each step, they are its own matrices too.
// Unlike a replay, it shows for itself that every other row reduces to zero. At the first
// difference it gives up.
#pragma once

#include "modular/f4/observer.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {

class SecondPrimeRun final : public F4Observer {
public:
    /// The prime must suit NarrowField. The input must outlive the object.
    SecondPrimeRun(const Image& input, Run& run);

    /// After the run: the basis at the second prime, unless it gave up.
    std::optional<Image>& result() { return result_; }

    [[nodiscard]] bool needs_independent_rows() const override { return false; }
    void begin(const InputMap& map, std::size_t polynomials) override;
    void see(const std::shared_ptr<const Round>& round) override;
    void end(const Ending& ending) override;

private:
    bool follow(const Round& round);

    const Image& input_;
    NarrowField field_;
    std::vector<NarrowField::Element> pool_;
    Meter meter_;
    Run run_;
    bool agrees_ = true;
    std::optional<Image> result_;
    /// The latest round, followed while F4 does what its threads cannot share.
    SideTask following_;
};

}  // namespace gbmod::detail
