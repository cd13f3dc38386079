using System.Numerics;

namespace GtgActors.Planning.Capture;

/// <summary>The pose of one frame in another, in metres. A float resolves a micrometre across a room.</summary>
public readonly record struct Pose(Vector3 Position, Quaternion Rotation)
{
    public static Pose Identity { get; } = new(Vector3.Zero, Quaternion.Identity);

    public Pose Inverse =>
        new(Vector3.Transform(-Position, Quaternion.Conjugate(Rotation)), Quaternion.Conjugate(Rotation));

    public static Pose operator *(Pose outer, Pose inner) =>
        new(outer * inner.Position, outer.Rotation * inner.Rotation);

    public static Vector3 operator *(Pose pose, Vector3 point) =>
        pose.Position + Vector3.Transform(point, pose.Rotation);

    /// <summary>Gram-Schmidt: x runs along the first direction, y towards the second, and z = x × y.</summary>
    public static Pose Spanning(Vector3 origin, Vector3 alongX, Vector3 towardsY)
    {
        var x = Vector3.Normalize(alongX);
        var y = Vector3.Normalize(towardsY - (Vector3.Dot(towardsY, x) * x));
        var z = Vector3.Cross(x, y);
        var axes = new Matrix4x4(x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, 0, 0, 0, 1);
        return new Pose(origin, Quaternion.Normalize(Quaternion.CreateFromRotationMatrix(axes)));
    }
}
