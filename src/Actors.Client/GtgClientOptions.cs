using System.Security.Cryptography.X509Certificates;

namespace GtgActors.Client;

/// <summary>Where a service is, and how a client is let in. A bad value is refused as it is set.</summary>
public sealed class GtgClientOptions
{
    /// <summary>
    /// The service's gRPC address, by default <c>http://127.0.0.1:8641</c>. Any address but loopback needs https, so
    /// that the token never crosses a network in the clear.
    /// </summary>
    /// <exception cref="RefusedException">The address is neither https nor http on loopback.</exception>
    public Uri Address
    {
        get;
        set => field = value switch
        {
            { IsAbsoluteUri: true } and ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }) => value,
            { IsAbsoluteUri: true, Scheme: "http" } =>
                throw BadInput($"The address is {value}, so the token would cross a network in the clear. Use https."),
            _ => throw BadInput($"'{value}' is not a gRPC address. Give one such as http://127.0.0.1:8641."),
        };
    } = new("http://127.0.0.1:8641");

    /// <summary>
    /// The service's token, which is required: the text of the file <c>token</c> in its data folder. White space around
    /// it is dropped.
    /// </summary>
    /// <exception cref="RefusedException">The token is not one word of printable ASCII.</exception>
    public string? Token
    {
        get;
        set => field = FitsHeader(value?.Trim())
            ? value?.Trim()
            : throw BadInput("This is not a token. Give the text of the file 'token' in the service's data folder.");
    }

    /// <summary>
    /// Certificates to trust for https in place of the system's authorities, such as the service's own. Null trusts the
    /// system's authorities.
    /// </summary>
    public X509Certificate2Collection? TrustedCertificates { get; set; }

    /// <summary>In a fleet, the robot that the calls are for. Null leaves the choice to the service.</summary>
    /// <exception cref="RefusedException">The name is not one word of printable ASCII.</exception>
    public string? RobotName
    {
        get;
        set => field = FitsHeader(value) ? value : throw BadInput($"'{value}' cannot be the name of a robot.");
    }

    private static bool FitsHeader(string? text) =>
        text is null || (text.Length > 0 && text.All(character => character is > ' ' and <= '~'));

    private static RefusedException BadInput(string message) => Refused.BadInput(message).ToException();
}
