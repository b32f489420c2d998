namespace Cfd;

internal static class Tune
{
    public static float Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? float.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : (float)value;
}
