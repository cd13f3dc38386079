using System.Globalization;
using GtgActors.Files;
using GtgActors.Simulation;

namespace GtgActors.Hosting;

/// <summary>
/// Calls the inner projects so that they do not see the application's culture, nor it their exceptions.
/// </summary>
internal static class InnerProjects
{
    /// <summary>The inner projects read and write numbers by the current culture, which in gtg is invariant.</summary>
    public static T InInvariantCulture<T>(Func<T> function)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return function();
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <exception cref="RefusedException">The function found its input bad.</exception>
    public static T Call<T>(Func<T> function)
    {
        try
        {
            return InInvariantCulture(function);
        }
        catch (Exception error) when (error is InputException or RigException)
        {
            throw BadInput(error.Message);
        }
    }

    public static RefusedException BadInput(string message) => Refused.BadInput(message).ToException();
}
