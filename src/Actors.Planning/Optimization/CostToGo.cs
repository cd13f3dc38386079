using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// The Riccati recursion. From a knot on, a deviation δx = (δq, δv) costs δxᵀ P δx + 2 pᵀ δx more.
/// <para>
/// A step is x' = F x + E a: the torques act only through the three accelerations. So the recursion runs on 3 × 3
/// blocks and inverts one of them, where the textbook form multiplies 6 × 6 matrices and factors a 4 × 4 one.
/// docs/optimization.md derives it.
/// </para>
/// </summary>
internal struct CostToGo(Integrator integrator)
{
    private const double Dt = Knots.Step;

    // The compiler stops inlining the matrix operators in a method that has too many, so the parts stay apart.
    private const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private Mat3 pqq;
    private Mat3 pvq;
    private Mat3 pvv;
    private Vec3 pq;
    private Vec3 pv;

    /// <summary>Moves one knot back in time, and returns the saving that this knot's step promises.</summary>
    /// <param name="model">A = ∂a/∂x and B = ∂a/∂τ at this knot.</param>
    /// <param name="poseWeight">Q.</param>
    /// <param name="poseError">q − q_d.</param>
    /// <param name="torqueCost">The cost of torque.</param>
    /// <param name="defect">The model's acceleration, less the one that leads to the next knot.</param>
    /// <param name="policy">The best δτ at this knot.</param>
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
        Coast(out var push);
        Price(model, push, authority, drift, out var price);
        Accelerate(model, push, authority, drift, price);
        pqq += poseWeight;
        pq += poseError * poseWeight;

        // The best torque is τ_target − R⁻¹ Bᵀ λ.
        var step = -torqueCost.Excess - (b * price.Constant);
        var poseGain = b.TimesTransposeOf(price.ByPose.Transposed());
        var twistGain = b.TimesTransposeOf(price.ByTwist.Transposed());
        policy.Set(poseGain, twistGain, step, model.Tension);
        var change = model.ByTorque.TransposeTimes(step);
        return Vector256.Sum((step * step * torqueCost.Weight) + ((change * push.Paa).Lanes * change.Lanes));
    }

    // λ = (I + Eᵀ P E S)⁻¹ ((Eᵀ P E A + Eᵀ P F) δx + Eᵀ P E d + Eᵀ p), with the authority S = B R⁻¹ Bᵀ and drift d.
    [MethodImpl(Kernel)]
    private static void Price(in Linearisation model, in Push push, in Mat3 authority, Vec3 drift, out Affine price)
    {
        var inverse = (Mat3.Diagonal(1, 1, 1) + (push.Paa * authority)).Inverse();
        price.ByPose = inverse * ((push.Paa * model.ByPose) + push.Paq);
        price.ByTwist = inverse * ((push.Paa * model.ByTwist) + push.Pav);
        price.Constant = inverse * ((drift * push.Paa) + push.Pa);
    }

    // P ← Fᵀ P F and p ← Fᵀ p, where F coasts for one step. Only this knows F and E.
    [MethodImpl(Kernel)]
    private void Coast(out Push push)
    {
        var carried = pvv + (Dt * pvq);
        if (integrator == Integrator.Euler)
            push = new Push { Paq = Dt * pvq, Pav = Dt * carried, Paa = Dt * Dt * pvv, Pa = Dt * pv };
        else
            Unsafe.SkipInit(out push);
        pvq += Dt * pqq;
        pvv = carried + (Dt * pvq.Transposed());
        pv += Dt * pq;

        // A leapfrog step accelerates first and then coasts, so E = F (0, dt).
        if (integrator == Integrator.Leapfrog)
            push = new Push { Paq = Dt * pvq, Pav = Dt * pvv, Paa = Dt * Dt * pvv, Pa = Dt * pv };
    }

    // The best torque gives δa = C δx + c = A δx + d − S λ. Then P gains (Eᵀ P F)ᵀ C + Aᵀ ∂λ/∂x, and p likewise.
    [MethodImpl(Kernel)]
    private void Accelerate(in Linearisation model, in Push push, in Mat3 authority, Vec3 drift, in Affine price)
    {
        var closedQ = model.ByPose - (authority * price.ByPose);
        var closedV = model.ByTwist - (authority * price.ByTwist);
        var closed = drift - (price.Constant * authority);
        Gather(ref pqq, push.Paq, closedQ, model.ByPose, price.ByPose);
        Gather(ref pvq, push.Pav, closedQ, model.ByTwist, price.ByPose);
        Gather(ref pvv, push.Pav, closedV, model.ByTwist, price.ByTwist);
        pq += (closed * push.Paq) + (price.Constant * model.ByPose);
        pv += (closed * push.Pav) + (price.Constant * model.ByTwist);

        // Left alone, the asymmetry from rounding would grow along the leg.
        pqq = pqq.Symmetrised();
        pvv = pvv.Symmetrised();
    }

    // block += aᵀ b + cᵀ d.
    [MethodImpl(Kernel)]
    private static void Gather(ref Mat3 block, in Mat3 a, in Mat3 b, in Mat3 c, in Mat3 d) =>
        block += (a.Transposed() * b) + (c.Transposed() * d);

    // How the cost to go answers an acceleration: Eᵀ P F by pose and by twist, Eᵀ P E, and Eᵀ p.
    private struct Push
    {
        public Mat3 Paq;
        public Mat3 Pav;
        public Mat3 Paa;
        public Vec3 Pa;
    }

    // A function of δx.
    private struct Affine
    {
        public Mat3 ByPose;
        public Mat3 ByTwist;
        public Vec3 Constant;
    }
}
