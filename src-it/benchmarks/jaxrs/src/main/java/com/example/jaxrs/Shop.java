package com.example.jaxrs;

import com.example.work.Item;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** The table work: twenty resources that inherit ten methods each. Thread-safe. */
public abstract class Shop {
    private final int firstRoute;

    Shop(int number) {
        this.firstRoute = number * 10;
    }

    @GET
    @Path("{owner}/kind0/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind0(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute, owner, id);
    }

    @GET
    @Path("{owner}/kind1/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind1(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 1, owner, id);
    }

    @GET
    @Path("{owner}/kind2/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind2(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 2, owner, id);
    }

    @GET
    @Path("{owner}/kind3/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind3(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 3, owner, id);
    }

    @GET
    @Path("{owner}/kind4/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind4(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 4, owner, id);
    }

    @GET
    @Path("{owner}/kind5/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind5(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 5, owner, id);
    }

    @GET
    @Path("{owner}/kind6/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind6(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 6, owner, id);
    }

    @GET
    @Path("{owner}/kind7/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind7(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 7, owner, id);
    }

    @GET
    @Path("{owner}/kind8/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind8(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 8, owner, id);
    }

    @GET
    @Path("{owner}/kind9/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public Item kind9(@PathParam("owner") String owner, @PathParam("id") String id) {
        return new Item(firstRoute + 9, owner, id);
    }

    @ApplicationScoped
    @Path("shop0")
    public static class Shop0 extends Shop {
        public Shop0() {
            super(0);
        }
    }

    @ApplicationScoped
    @Path("shop1")
    public static class Shop1 extends Shop {
        public Shop1() {
            super(1);
        }
    }

    @ApplicationScoped
    @Path("shop2")
    public static class Shop2 extends Shop {
        public Shop2() {
            super(2);
        }
    }

    @ApplicationScoped
    @Path("shop3")
    public static class Shop3 extends Shop {
        public Shop3() {
            super(3);
        }
    }

    @ApplicationScoped
    @Path("shop4")
    public static class Shop4 extends Shop {
        public Shop4() {
            super(4);
        }
    }

    @ApplicationScoped
    @Path("shop5")
    public static class Shop5 extends Shop {
        public Shop5() {
            super(5);
        }
    }

    @ApplicationScoped
    @Path("shop6")
    public static class Shop6 extends Shop {
        public Shop6() {
            super(6);
        }
    }

    @ApplicationScoped
    @Path("shop7")
    public static class Shop7 extends Shop {
        public Shop7() {
            super(7);
        }
    }

    @ApplicationScoped
    @Path("shop8")
    public static class Shop8 extends Shop {
        public Shop8() {
            super(8);
        }
    }

    @ApplicationScoped
    @Path("shop9")
    public static class Shop9 extends Shop {
        public Shop9() {
            super(9);
        }
    }

    @ApplicationScoped
    @Path("shop10")
    public static class Shop10 extends Shop {
        public Shop10() {
            super(10);
        }
    }

    @ApplicationScoped
    @Path("shop11")
    public static class Shop11 extends Shop {
        public Shop11() {
            super(11);
        }
    }

    @ApplicationScoped
    @Path("shop12")
    public static class Shop12 extends Shop {
        public Shop12() {
            super(12);
        }
    }

    @ApplicationScoped
    @Path("shop13")
    public static class Shop13 extends Shop {
        public Shop13() {
            super(13);
        }
    }

    @ApplicationScoped
    @Path("shop14")
    public static class Shop14 extends Shop {
        public Shop14() {
            super(14);
        }
    }

    @ApplicationScoped
    @Path("shop15")
    public static class Shop15 extends Shop {
        public Shop15() {
            super(15);
        }
    }

    @ApplicationScoped
    @Path("shop16")
    public static class Shop16 extends Shop {
        public Shop16() {
            super(16);
        }
    }

    @ApplicationScoped
    @Path("shop17")
    public static class Shop17 extends Shop {
        public Shop17() {
            super(17);
        }
    }

    @ApplicationScoped
    @Path("shop18")
    public static class Shop18 extends Shop {
        public Shop18() {
            super(18);
        }
    }

    @ApplicationScoped
    @Path("shop19")
    public static class Shop19 extends Shop {
        public Shop19() {
            super(19);
        }
    }
}
