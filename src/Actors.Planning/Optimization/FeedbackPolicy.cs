using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// The result of a backward pass at one knot: δτ = step − K δx. Single precision halves its memory and costs no
/// accuracy, since both terms vanish at the optimum.
/// </summary>
internal struct FeedbackPolicy
{
    // Each vector packs two columns of four numbers.
    private Vector256<float> gainThetaX;
    private Vector256<float> gainYOmega;
    private Vector256<float> gainVxVy;
    private Vector256<float> stepAndTension;

    public readonly CableMatrix PoseGain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(
            Vector256.WidenLower(gainThetaX), Vector256.WidenUpper(gainThetaX), Vector256.WidenLower(gainYOmega));
    }

    public readonly CableMatrix TwistGain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector256.WidenUpper(gainYOmega), Vector256.WidenLower(gainVxVy), Vector256.WidenUpper(gainVxVy));
    }

    public readonly Vector256<double> Step => Vector256.WidenLower(stepAndTension);

    /// <summary>The tensions of the motion that the pass linearised about.</summary>
    public readonly Vector256<double> Tension => Vector256.WidenUpper(stepAndTension);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(
        in CableMatrix poseGain, in CableMatrix twistGain, Vector256<double> step, Vector256<double> tension)
    {
        gainThetaX = Vector256.Narrow(poseGain.Theta, poseGain.X);
        gainYOmega = Vector256.Narrow(poseGain.Y, twistGain.Theta);
        gainVxVy = Vector256.Narrow(twistGain.X, twistGain.Y);
        stepAndTension = Vector256.Narrow(step, tension);
    }
}
