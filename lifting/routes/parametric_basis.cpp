#include "lifting/routes/parametric_basis.hpp"

#include "lib/polynomial/access.hpp"
#include "lib/rational/buchberger.hpp"

namespace gbmod::detail {

System parametric_basis(Context& context, const System& generators, const Ring& ring,
                        const PlainSolver& solve, Status& /*status*/) {
    Meter meter(context.monitor());
    return interreduce(solve(generators, Access::ordering(ring)), ring,
                       Ordering(ring.order(), ring.variables().size()), meter);
}

}  // namespace gbmod::detail
