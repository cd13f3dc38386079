using Serilog;

namespace GtgActors.Server.Clustering;

/// <summary>A warning that may be raised at every retry, and is logged only when its text changes.</summary>
internal sealed class DeduplicatedWarning
{
    private string? text;

    /// <summary>Null while all is well.</summary>
    public string? Text => Volatile.Read(ref text);

    public void Raise(string trouble)
    {
        if (Interlocked.Exchange(ref text, trouble) != trouble)
            Log.Warning("{Trouble:l}", trouble);
    }

    /// <summary>Clears the warning, and returns whether there was one.</summary>
    public bool Withdraw() => Interlocked.Exchange(ref text, null) is not null;
}
