using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtgActors.Planning.Model;

/// <summary>The cables as springs, each as long as its span and its lead from the drum.</summary>
internal sealed class Elasticity(RobotSpec robot)
{
    private readonly double compliance = 1 / robot.Cable.Rigidity;
    private readonly Vector256<double> lead = Vector256.Create(robot.Cable.LeadLength);

    /// <summary>In rad/s: how the carriage rings between locked drums, in the middle of the frame.</summary>
    public double Bounce
    {
        get
        {
            // Four cables in a plane are as stiff as two in line.
            var frame = Workspace.Of(robot).Frame;
            var length = (double.Hypot(frame.Width, frame.Height) / 2) + robot.Cable.LeadLength;
            return Math.Sqrt(2 / (compliance * length * robot.Carriage.FullMass));
        }
    }

    /// <summary>What each drum has to pay out for a cable of this length at this tension, but for a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Unstretched(Vector256<double> length, Vector256<double> tension) =>
        length - (compliance * tension * (length + lead));
}
