package pass.deposit.transport.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpReplyTest {
    @ParameterizedTest
    @CsvSource({"400,true", "413,true", "415,true", "422,true", "401,false", "403,false", "404,false", "500,false"})
    void onlyARefusalOfTheContentIsThePapersOwn(int status, boolean isOfThisPaper) {
        HttpResponse<?> response = mock(HttpResponse.class);
        when(response.statusCode()).thenReturn(status);
        when(response.uri()).thenReturn(URI.create("http://127.0.0.1/items"));

        assertThat(new HttpReply(response, new byte[0], UnaryOperator.identity())
                        .failure("the upload")
                        .isOfThisPaper())
                .isEqualTo(isOfThisPaper);
    }
}
