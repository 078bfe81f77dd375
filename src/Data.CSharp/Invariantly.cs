using System.Globalization;

namespace ArSelect.Data;

/// <summary>The command line runs in the invariant culture. A script must get the same text in any other.</summary>
internal static class Invariantly
{
    public static T Run<T>(Func<T> work)
    {
        var own = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }
}
