package dev.routegraph.internal.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarsTest {
    enum Prefix {
        m,
        M,
        Giga
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int                      | ' 42 '                     | 42
            int                      | '\u00A042\u202F'           | 42
            int                      | +007                       | 7
            int                      | \u22125                    | -5
            int                      | 1e3                        | 1000
            int                      | 3.0                        | 3
            int                      | -2147483648                | -2147483648
            long                     | 9223372036854775807        | 9223372036854775807
            java.math.BigInteger     | 92233720368547758070       | 92233720368547758070
            java.math.BigDecimal     | 0.10                       | 0.10
            double                   | 0.1                        | 0.1
            double                   | 0.10000000000000001        | 0.1
            double                   | 5.684341886080802e-14      | 5.684341886080802E-14
            double                   | 0.000                      | 0.0
            float                    | 0.1                        | 0.1
            boolean                  | on                         | true
            boolean                  | ' FALSE'                   | false
            java.lang.String         | ' a '                      | ' a '
            java.time.DayOfWeek      | mOnDay                     | MONDAY
            java.time.LocalDate      | ' 2024-02-29 '             | 2024-02-29
            java.time.LocalDateTime  | 2024-02-29 10:15           | 2024-02-29T10:15
            java.time.Instant        | 2024-02-29T10:15+01:00     | 2024-02-29T09:15:00Z
            java.time.OffsetDateTime | 2024-02-29T10:15:00 02:00  | 2024-02-29T10:15+02:00
            java.time.Duration       | pt90m                      | PT1H30M
            java.time.YearMonth      | 2024-02                    | 2024-02
            java.util.UUID           | {123E4567-E89B-12D3-A456-426614174000} | 123e4567-e89b-12d3-a456-426614174000
            """)
    void valuesAreReadAsPeopleWriteThem(Class<?> type, String text, String expected) {
        Object value = Scalars.of(type).fromText(text);
        if (value instanceof Double) {
            assertThat(value).isEqualTo(Double.valueOf(expected));
        } else {
            assertThat(value).hasToString(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int                     | 2147483648        | must be from -2147483648 to 2147483647
            byte                    | -129              | must be from -128 to 127
            int                     | 1.5               | must be a whole number
            int                     | 1.000             | without separators
            int                     | 1,000             | must be a whole number
            int                     | 0x10              | must be a whole number
            long                    | 1e999999999       | fewer digits
            java.math.BigDecimal    | 1e-999999999      | fewer digits
            java.math.BigDecimal    | 1,5               | such as 1234.5
            double                  | 9007199254740993  | must fit a double
            double                  | 1e400             | must fit a double
            double                  | 1e-400            | must fit a double
            double                  | NaN               | must be a number
            double                  | 1d                | must be a number
            float                   | 16777217          | must fit a float
            boolean                 | maybe             | true or false
            char                    | ab                | one character
            java.time.DayOfWeek     | someday           | one of MONDAY, TUESDAY
            java.time.LocalDate     | 01/02/2024        | such as 2025-12-31
            java.time.LocalDate     | 2023-02-29        | such as 2025-12-31
            java.time.Instant       | 2024-02-29T10:15  | with its offset
            java.time.ZoneId        | Mars/Olympus      | a time zone
            java.util.UUID          | 1-2-3-4-5         | a UUID
            """)
    void whatWouldBeMisreadIsRefusedWithTheReason(Class<?> type, String text, String reason) {
        assertThatThrownBy(() -> Scalars.of(type).fromText(text))
                .isInstanceOf(BadValue.class)
                .hasMessageContaining(reason)
                .hasMessageContaining(text);
    }

    @Test
    void aBlankIsNoValueUnlessItIsText() {
        assertThat(Scalars.of(DayOfWeek.class).fromText("  ")).isNull();
        assertThat(Scalars.of(String.class).fromText("")).isEqualTo("");
    }

    @Test
    void constantsThatDifferOnlyInCaseMustBeSpelledExactly() {
        Scalar prefix = Scalars.of(Prefix.class);
        assertThat(Stream.of("m", "M", "GIGA").map(prefix::fromText)).containsExactly(Prefix.m, Prefix.M, Prefix.Giga);
    }

    @Test
    void aTypeThatIsNotTextIsTheProgrammersFault() {
        assertThatThrownBy(() -> Scalars.of(Thread.class)).hasMessageContaining("java.lang.Thread. Ask for a string");
    }
}
