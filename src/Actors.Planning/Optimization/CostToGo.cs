using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;
using GtgActors.Protos;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// The Riccati recursion. From a knot on, a deviation δx = (δq, δv) costs δxᵀ P δx + 2 pᵀ δx more.
/// <para>
/// A step is x' = F x + E a: the torques act only through the three accelerations. So the recursion runs on 3 × 3
/// blocks and inverts one of them, where the textbook form multiplies 6 × 6 matrices and factors a 4 × 4 one.
/// docs/optimization.md derives it.
/// </para>
/// </summary>
internal struct CostToGo
{
    private const double Dt = Knots.Step;

    private Mat3 pqq;
    private Mat3 pvq;
    private Mat3 pvv;
    private Vec3 pq;
    private Vec3 pv;

    /// <summary>Moves one knot back in time, and returns the saving that this knot's step promises.</summary>
    /// <param name="model">A = ∂a/∂x and B = ∂a/∂τ at this knot.</param>
    /// <param name="poseWeight">Q.</param>
    /// <param name="poseError">q − q_d.</param>
    /// <param name="effort">τ − τ_middle.</param>
    /// <param name="defect">The model's acceleration, less the one that leads to the next knot.</param>
    /// <param name="policy">The best δτ at this knot.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double StepBack(
        in Linearisation model,
        in Mat3 poseWeight,
        Vec3 poseError,
        Vector256<double> effort,
        Vec3 defect,
        ref Policy policy)
    {
        // Through the explicit Euler step q' = q + dt v, v' = v + dt a: Fᵀ P F, Eᵀ P F and Eᵀ P E.
        var carried = pvv + (Dt * pvq);
        var coastVq = pvq + (Dt * pqq);
        var coastVv = carried + (Dt * (pvq.Transposed() + (Dt * pqq)));
        var paq = Dt * pvq;
        var pav = Dt * carried;
        var paa = Dt * Dt * pvv;

        // The price of acceleration is λ = L δx + λ₀, and the best torque is τ_middle − Bᵀ λ.
        var b = model.ByTorque;
        var authority = b.TransposeTimes(b);
        var drift = defect - b.TransposeTimes(effort);
        var n = (Mat3.Diagonal(1, 1, 1) + (paa * authority)).Inverse();
        var priceQ = n * ((paa * model.ByPose) + paq);
        var priceV = n * ((paa * model.ByTwist) + pav);
        var price = n * ((drift * paa) + (Dt * pv));

        // Under that torque, δa = C δx + c.
        var closedQ = model.ByPose - (authority * priceQ);
        var closedV = model.ByTwist - (authority * priceV);
        var closed = drift - (price * authority);

        // P ← Q + Fᵀ P F + (Eᵀ P F)ᵀ C + Aᵀ L, and p likewise. Rounding must not be left to make P asymmetric.
        var pva = pav.Transposed();
        var byTwist = model.ByTwist.Transposed();
        pqq = (poseWeight + pqq + (paq.Transposed() * closedQ) + (model.ByPose.Transposed() * priceQ)).Symmetrised();
        pvq = coastVq + (pva * closedQ) + (byTwist * priceQ);
        pvv = (coastVv + (pva * closedV) + (byTwist * priceV)).Symmetrised();
        pv += (Dt * pq) + (closed * pav) + (price * model.ByTwist);
        pq += (poseError * poseWeight) + (closed * paq) + (price * model.ByPose);

        var step = -effort - (b * price);
        policy.Set(b.TimesTransposeOf(priceQ.Transposed()), b.TimesTransposeOf(priceV.Transposed()), step, model.Tension);
        var push = closed - defect;
        return Vector256.Sum((step * step) + ((push * paa).Lanes * push.Lanes));
    }
}
