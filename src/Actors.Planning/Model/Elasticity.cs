using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtgActors.Planning.Model;

/// <summary>The cables as springs. Each is as long as its span plus its lead from the drum to the pulley.</summary>
internal sealed class Elasticity(RobotSpec robot)
{
    private readonly double compliance = 1 / robot.Cable.Rigidity;
    private readonly Vector256<double> lead = Vector256.Create(robot.Cable.LeadLength);

    /// <summary>In rad/s: the carriage's natural frequency with the drums locked, in the frame's middle.</summary>
    public double BounceFrequency
    {
        get
        {
            // Four cables in a plane are as stiff as two in line.
            var frame = Workspace.Of(robot).Frame;
            var length = (double.Hypot(frame.Width, frame.Height) / 2) + robot.Cable.LeadLength;
            return Math.Sqrt(2 / (compliance * length * robot.Carriage.FullMass));
        }
    }

    /// <summary>What each drum must pay out for a span of this length at this tension, up to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Unstretched(Vector256<double> length, Vector256<double> tension) =>
        length - (compliance * tension * (length + lead));
}
