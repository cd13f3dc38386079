using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// The Riccati recursion. A deviation δx = (δq, δv) at a knot adds δxᵀ P δx + 2 pᵀ δx to the cost from that knot on.
/// <para>
/// A step is x' = F x + E a: the torques act only through the three accelerations. So the recursion runs on 3 × 3
/// blocks and inverts one of them, where the textbook form multiplies 6 × 6 matrices and factors a 4 × 4 one.
/// λ is the price of acceleration, its Lagrange multiplier. docs/optimization.md derives the equations.
/// </para>
/// </summary>
internal struct CostToGo(Integrator integrator)
{
    private const double Dt = Knots.Step;

    // The compiler stops inlining the matrix operators in a method that has too many, so the methods stay separate.
    private const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    // The blocks of P and of p, where q is the pose and v the twist.
    private Mat3 pqq;
    private Mat3 pvq;
    private Mat3 pvv;
    private Vec3 pq;
    private Vec3 pv;

    /// <summary>Moves one knot back in time, and returns the fall in cost that this knot's step predicts.</summary>
    /// <param name="model">A = ∂a/∂x and B = ∂a/∂τ at this knot.</param>
    /// <param name="poseWeight">Q.</param>
    /// <param name="poseError">q − q_d.</param>
    /// <param name="torqueCost">R and τ − τ_target.</param>
    /// <param name="defect">The model's acceleration, less the one that leads to the next knot.</param>
    /// <param name="policy">Receives the best δτ at this knot, as a function of δx.</param>
    [MethodImpl(Kernel)]
    public double StepBack(
        in Linearisation model,
        in Mat3 poseWeight,
        Vec3 poseError,
        in TorqueCost torqueCost,
        Vec3 defect,
        ref FeedbackPolicy policy)
    {
        var b = torqueCost.InverseWeight * model.ByTorque;
        var authority = b.TransposeTimes(model.ByTorque);
        var drift = defect - model.ByTorque.TransposeTimes(torqueCost.Excess);
        Coast(out var cost);
        FindPrice(model, cost, authority, drift, out var price);
        Accelerate(model, cost, authority, drift, price);
        pqq += poseWeight;
        pq += poseError * poseWeight;

        // The best torque is τ_target − R⁻¹ Bᵀ λ.
        var step = -torqueCost.Excess - (b * price.Constant);
        var poseGain = b.TimesTransposeOf(price.ByPose.Transposed());
        var twistGain = b.TimesTransposeOf(price.ByTwist.Transposed());
        policy.Set(poseGain, twistGain, step, model.Tension);
        var change = model.ByTorque.TransposeTimes(step);
        return Vector256.Sum((step * step * torqueCost.Weight) + ((change * cost.Paa).Lanes * change.Lanes));
    }

    /// <summary>Adds the cost vᵀ W v of the twist at the knot that was last stepped back to.</summary>
    [MethodImpl(Kernel)]
    public void AddTwistCost(in Mat3 weight, Vec3 twist)
    {
        pvv += weight;
        pv += twist * weight;
    }

    // λ = (I + Eᵀ P E S)⁻¹ ((Eᵀ P E A + Eᵀ P F) δx + Eᵀ P E d + Eᵀ p), with the authority S = B R⁻¹ Bᵀ and drift d.
    [MethodImpl(Kernel)]
    private static void FindPrice(
        in Linearisation model, in AccelerationCost cost, in Mat3 authority, Vec3 drift, out AffineInState price)
    {
        var inverse = (Mat3.Diagonal(1, 1, 1) + (cost.Paa * authority)).Inverse();
        price.ByPose = inverse * ((cost.Paa * model.ByPose) + cost.Paq);
        price.ByTwist = inverse * ((cost.Paa * model.ByTwist) + cost.Pav);
        price.Constant = inverse * ((drift * cost.Paa) + cost.Pa);
    }

    // P ← Fᵀ P F and p ← Fᵀ p, where F coasts for one step. Only this method depends on the integrator's F and E.
    [MethodImpl(Kernel)]
    private void Coast(out AccelerationCost cost)
    {
        var carried = pvv + (Dt * pvq);
        if (integrator == Integrator.Euler)
            cost = new AccelerationCost { Paq = Dt * pvq, Pav = Dt * carried, Paa = Dt * Dt * pvv, Pa = Dt * pv };
        else
            Unsafe.SkipInit(out cost);
        pvq += Dt * pqq;
        pvv = carried + (Dt * pvq.Transposed());
        pv += Dt * pq;

        // A leapfrog step accelerates first and then coasts, so E = F (0, dt).
        if (integrator == Integrator.Leapfrog)
            cost = new AccelerationCost { Paq = Dt * pvq, Pav = Dt * pvv, Paa = Dt * Dt * pvv, Pa = Dt * pv };
    }

    // The best torque gives δa = C δx + c = A δx + d − S λ. Then P gains (Eᵀ P F)ᵀ C + Aᵀ ∂λ/∂x, and p likewise.
    [MethodImpl(Kernel)]
    private void Accelerate(
        in Linearisation model, in AccelerationCost cost, in Mat3 authority, Vec3 drift, in AffineInState price)
    {
        var closedQ = model.ByPose - (authority * price.ByPose);
        var closedV = model.ByTwist - (authority * price.ByTwist);
        var closed = drift - (price.Constant * authority);
        AddProducts(ref pqq, cost.Paq, closedQ, model.ByPose, price.ByPose);
        AddProducts(ref pvq, cost.Pav, closedQ, model.ByTwist, price.ByPose);
        AddProducts(ref pvv, cost.Pav, closedV, model.ByTwist, price.ByTwist);
        pq += (closed * cost.Paq) + (price.Constant * model.ByPose);
        pv += (closed * cost.Pav) + (price.Constant * model.ByTwist);

        // Rounding makes P asymmetric, and the asymmetry would grow along the leg.
        pqq = pqq.Symmetrised();
        pvv = pvv.Symmetrised();
    }

    // block += aᵀ b + cᵀ d.
    [MethodImpl(Kernel)]
    private static void AddProducts(ref Mat3 block, in Mat3 a, in Mat3 b, in Mat3 c, in Mat3 d) =>
        block += (a.Transposed() * b) + (c.Transposed() * d);

    // How the cost to go depends on the acceleration a. Paq and Pav are the halves of Eᵀ P F, Paa = Eᵀ P E, Pa = Eᵀ p.
    private struct AccelerationCost
    {
        public Mat3 Paq;
        public Mat3 Pav;
        public Mat3 Paa;
        public Vec3 Pa;
    }

    // The function ByPose δq + ByTwist δv + Constant.
    private struct AffineInState
    {
        public Mat3 ByPose;
        public Mat3 ByTwist;
        public Vec3 Constant;
    }
}
